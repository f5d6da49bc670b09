// Decodes a terminal's input as it comes, and decides how long to wait for the rest of a key or a paste.
import type { Timers } from '../../machine/clock.js';
import type { Terminal } from '../terminal/terminal.js';
import { KeyDecoder, type UserInput } from './key-decoder.js';

/** This is longer than the gaps within a paste, and shorter than those between the repeats of a held key. */
const GATHER_MS = 10;

/** Returns the function to call with each chunk of input. */
export function keyReader(
  timers: Timers,
  onKeystrokes: (keystrokes: UserInput[]) => void,
  splits: Terminal['splits'],
): (chunk: string) => void {
  const decoder = new KeyDecoder();
  let gathered: UserInput[] = [];
  let cancelFlush: (() => void) | undefined;
  const flush = (): void => onKeystrokes([...gathered.splice(0), ...decoder.flush()]);

  return (chunk) => {
    cancelFlush?.();
    gathered = gathered.concat(decoder.push(chunk));
    if (splits === 'nothing') return flush();
    const isGathering = splits === 'keys and pastes' && gathered.some(({ kind }) => kind === 'text');
    if (!isGathering) onKeystrokes(gathered.splice(0));
    const waitMs = decoder.flushAfterMs ?? (isGathering ? GATHER_MS : undefined);
    if (waitMs === undefined) return;
    cancelFlush = timers.runAfter(waitMs, () => {
      // Waiting input is read first, so a slow frame cannot split a sequence whose rest has already arrived.
      cancelFlush = timers.runAfter(0, flush);
    });
  };
}
