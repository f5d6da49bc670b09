// A view model folds events into what a pane shows, and knows nothing else.
// Rule: it may change its own fields and containers, but whatever they hold is immutable. That keeps copies cheap.
import type { MachineEvent } from '../../events/events.js';
import type { ProcessLabel } from './process-label.js';

export interface ViewModel {
  /** `who` is the process that the event is about, if it is about one. */
  apply(event: MachineEvent, tick: number, who: ProcessLabel): void;
}

const BYTES_AN_ITEM = 48;

export function copyOf<Model extends ViewModel>(model: Model): Model {
  const copy = Object.create(Object.getPrototypeOf(model));
  for (const [key, value] of Object.entries(model)) {
    if (value instanceof Map) copy[key] = new Map(value);
    else copy[key] = Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]).slice() : value;
  }
  return copy;
}

/** Roughly what a copy costs. */
export function bytesOf(model: ViewModel): number {
  let bytes = 0;
  for (const value of Object.values(model)) {
    if (value instanceof Map) bytes += value.size * BYTES_AN_ITEM;
    else if (Array.isArray(value)) bytes += value.length * BYTES_AN_ITEM;
    else if (ArrayBuffer.isView(value)) bytes += value.byteLength;
  }
  return bytes;
}

/** Keeps at least the last `count` items. It drops the others in batches, so that a push stays cheap. */
export function pushBounded<Item>(list: Item[], item: Item, count: number): void {
  if (list.push(item) > 1.25 * count) list.splice(0, list.length - count);
}
