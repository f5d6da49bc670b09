// The one channel from the core to everything that watches it: panes, log, statistics.
// Delivery is synchronous and in order. Listeners must not change an event or call back into the core.
import type { MachineEvent } from './events.js';

export type Listener = (event: MachineEvent, tick: number) => void;

export class Bus {
  /** The tick that events belong to. What happens between two ticks belongs to the later one. */
  tick = 0;
  private listeners: readonly Listener[] = [];

  /** Returns the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(event: MachineEvent): void {
    for (const listener of this.listeners) listener(event, this.tick);
  }
}
