// Defines a fault: what keeps a draft from running, and which cell or setting the editor should mark.

import type { Place } from './draft.js';

export interface Fault {
  readonly place: Place | undefined;
  /** A short reason, without line numbers or flags. */
  readonly cause: string;
}

export const isFault = (result: object): result is Fault => 'cause' in result;

/** The refusals name lines and flags. Each is replaced by what the editor shows. */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^line \d+: /, ''],
  [/use --cpus (\d+)/, 'set CPUs to $1'],
  [/leave out (--queues shared|one of the two)/, 'set Queues to per-cpu'],
  [/--until/, 'Until'],
  [/--policy /, ''],
];

export const reworded = (message: string): string =>
  WORDINGS.reduce((text, [old, fresh]) => text.replace(old, fresh), message);
