// Opens a log of any size, and reads its lines without holding the whole file in memory.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { withoutColours } from '../../logs/reading/colour-codes.js';
import { type Dialect, dialectOf } from '../../logs/reading/dialect.js';
import { type Entry, entriesIn } from '../../logs/reading/entry.js';
import { UnreadLines } from '../../logs/reading/unread-lines.js';
import { prefixErrors } from '../host-error.js';

const PIECE_BYTES = 1 << 16;
/** The rest of a longer line is dropped. */
const LONGEST_LINE = 500;

export interface OpenLog {
  readonly dialect: Dialect;
  readonly unread: UnreadLines;
  /** Each call reads the file again from its start. */
  entries(): Generator<Entry>;
}

/** `onProgress` is told what fraction of the file has been read, from 0 to 1, on each pass through it. */
export function openLog(path: string, onProgress?: (done: number) => void): OpenLog {
  return prefixErrors(path, () => {
    if (!statSync(path).isFile()) throw new Error('a log is read twice, so it must be an ordinary file');
    const entries = (): Generator<Entry> => entriesIn(read(path, onProgress));
    const unread = new UnreadLines();
    return { entries, unread, dialect: dialectOf(entriesIn(read(path, onProgress), unread)) };
  });
}

/** Yields the file's lines. NUL bytes are dropped, which also turns plain UTF-16 text into ASCII. */
function* read(path: string, onProgress?: (done: number) => void): Generator<string> {
  const fd = openSync(path, 'r');
  const piece = Buffer.alloc(PIECE_BYTES);
  const decoder = new StringDecoder('utf8');
  const { size } = statSync(path);
  let bytesRead = 0;
  let unfinished = '';
  try {
    for (let length = readSync(fd, piece); length > 0; length = readSync(fd, piece)) {
      bytesRead += length;
      onProgress?.(bytesRead / size);
      const text = unfinished + decoder.write(piece.subarray(0, length)).replaceAll('\0', '');
      const lines = text.split(text.includes('\n') ? '\n' : /\r(?!$)/);
      unfinished = lines.pop()?.slice(0, LONGEST_LINE) ?? '';
      // Adding and removing a space copies the line. A plain slice would keep the whole piece in memory.
      for (const line of lines) yield ` ${line.slice(0, LONGEST_LINE)}`.slice(1);
    }
    // An unfinished last line counts only if it reaches the process's name, since a number in it may be cut short.
    const last = withoutColours(unfinished);
    if (/\d\s+\S+\s+[a-z]/i.test(last.slice(last.indexOf(']')))) yield last;
  } finally {
    closeSync(fd);
  }
}
