// Reads a log's lines from pieces of its text, so that a log of any size is never held whole in memory.

import { withoutColours } from './colour-codes.js';
import { type Dialect, dialectOf } from './dialect.js';
import { type Entry, entriesIn } from './entry.js';
import { UnreadLines } from './unread-lines.js';

export const PIECE_BYTES = 1 << 16;
/** The rest of a longer line is dropped. */
const LONGEST_LINE = 500;

export interface OpenLog {
  readonly dialect: Dialect;
  readonly unread: UnreadLines;
  /** Each call reads the log again from its start. */
  entries(): Generator<Entry>;
}

/** Each call of `pieces` must give the text from its start. Throws if the text is no log. */
export function logInPieces(pieces: () => Iterable<string>): OpenLog {
  const unread = new UnreadLines();
  const dialect = dialectOf(entriesIn(linesIn(pieces()), unread));
  return { entries: () => entriesIn(linesIn(pieces())), unread, dialect };
}

export function logInBytes(bytes: Uint8Array): OpenLog {
  return logInPieces(function* () {
    const decoder = new TextDecoder();
    for (let start = 0; start < bytes.length; start += PIECE_BYTES)
      yield decoder.decode(bytes.subarray(start, start + PIECE_BYTES), { stream: true });
  });
}

/** NUL bytes are dropped, which also turns plain UTF-16 text into ASCII. */
function* linesIn(pieces: Iterable<string>): Generator<string> {
  let unfinished = '';
  for (const piece of pieces) {
    const text = unfinished + piece.replaceAll('\0', '');
    const lines = text.split(text.includes('\n') ? '\n' : /\r(?!$)/);
    unfinished = lines.pop()?.slice(0, LONGEST_LINE) ?? '';
    // Adding and removing a space copies the line. A plain slice would keep the whole piece in memory.
    for (const line of lines) yield ` ${line.slice(0, LONGEST_LINE)}`.slice(1);
  }
  // An unfinished last line counts only if it reaches the process's name, since a number in it may be cut short.
  const last = withoutColours(unfinished);
  if (/\d\s+\S+\s+[a-z]/i.test(last.slice(last.indexOf(']')))) yield last;
}
