// The bus carries events from the kernel and the filesystem to the panes, the log and the statistics. Delivery is
// synchronous and in order. A listener must not change an event or call back into the kernel.
import type { MachineEvent } from './events.js';

export type Listener = (event: MachineEvent, tick: number) => void;

export class Bus {
  /** The tick that events belong to. What happens between two ticks belongs to the later one. */
  tick = 0;
  private listeners: readonly Listener[] = [];
  private deliver: Listener = () => {};

  /** Returns the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.setListeners([...this.listeners, listener]);
    return () => this.setListeners(this.listeners.filter((other) => other !== listener));
  }

  emit(event: MachineEvent): void {
    const { deliver } = this;
    deliver(event, this.tick);
  }

  private setListeners(listeners: readonly Listener[]): void {
    const toAll: Listener = (event, tick) => {
      for (const listener of listeners) listener(event, tick);
    };
    this.listeners = listeners;
    this.deliver = listeners.length === 1 ? (listeners[0] as Listener) : toAll;
  }
}
