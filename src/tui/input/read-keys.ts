// Reads the terminal, and hands on the keystrokes that arrived together.
import type { Readable } from 'node:stream';
import { KeyDecoder, type Keystroke } from './key-decoder.js';

/** This is longer than the gaps within a paste, and shorter than those between the repeats of a held key. */
const GATHER_MS = 10;

/** A Windows console may deliver a paste in pieces. With `gathersText`, text waits a moment for the next piece. */
export function readKeys(input: Readable, onStrokes: (strokes: Keystroke[]) => void, gathersText: boolean): void {
  const decoder = new KeyDecoder();
  let gathered: Keystroke[] = [];
  let timer: NodeJS.Timeout | undefined;
  let chunks = 0;

  const deliver = (): void => onStrokes(gathered.splice(0));

  input.setEncoding('utf8').on('data', (chunk: string) => {
    const seen = ++chunks;
    clearTimeout(timer);
    gathered = gathered.concat(decoder.push(chunk));
    const isGathering = gathersText && gathered.some(({ kind }) => kind === 'text');
    if (!isGathering) deliver();
    const waitMs = decoder.patienceMs ?? (isGathering ? GATHER_MS : undefined);
    if (waitMs === undefined) return;
    const giveUp = (): void => {
      if (seen !== chunks) return;
      gathered.push(...decoder.flush());
      deliver();
    };
    // Input is read between a timer and an immediate, so a slow frame cannot split a sequence whose rest has arrived.
    timer = setTimeout(() => setImmediate(giveUp), waitMs);
  });
}
