// Stands in for Node's `events` in a browser. Ink passes keys to its components through an EventEmitter.

type Listener = (...values: unknown[]) => void;

export class EventEmitter {
  private readonly listeners = new Map<string, Listener[]>();

  on(event: string, listener: Listener): void {
    this.listeners.set(event, [...this.listenersOf(event), listener]);
  }

  off(event: string, listener: Listener): void {
    const others = this.listenersOf(event).filter((each) => each !== listener);
    this.listeners.set(event, others);
  }

  removeListener(event: string, listener: Listener): void {
    this.off(event, listener);
  }

  emit(event: string, ...values: unknown[]): void {
    for (const listener of this.listenersOf(event)) listener(...values);
  }

  setMaxListeners(): void {}

  private listenersOf(event: string): Listener[] {
    return this.listeners.get(event) ?? [];
  }
}
