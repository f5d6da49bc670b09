// Defines a view model: an object that receives every event and keeps what one pane needs to draw.
// A model may change its own fields, arrays and maps, but never the items in them, since copies share those items.
import type { MachineEvent } from '../../events/events.js';
import type { ProcessLabel } from './process-label.js';

export interface ViewModel {
  /** `who` is the process that the event is about, if it is about one. */
  apply(event: MachineEvent, tick: number, who: ProcessLabel): void;
}

const BYTES_PER_ITEM = 48;

export function copyFields(model: ViewModel): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(model)) {
    if (value instanceof Map) copy[key] = new Map(value);
    else copy[key] = Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]).slice() : value;
  }
  return copy;
}

export function bytesOfModel(model: ViewModel): number {
  let bytes = 0;
  for (const value of Object.values(model)) {
    if (value instanceof Map) bytes += value.size * BYTES_PER_ITEM;
    else if (Array.isArray(value)) bytes += value.length * BYTES_PER_ITEM;
    else if (ArrayBuffer.isView(value)) bytes += value.byteLength;
  }
  return bytes;
}

/** Appends an item and keeps at least the last `count`. Older items are dropped in batches, which is cheaper. */
export function pushBounded<Item>(list: Item[], item: Item, count: number): void {
  if (list.push(item) > 1.25 * count) list.splice(0, list.length - count);
}
