// Writes to a pipe or a terminal, whose reader may stall or go away. The output is queued, because Node could not
// handle a signal such as Ctrl-C while a write was blocked.
import { fstatSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { isatty, WriteStream } from 'node:tty';

/** Node has no public way to make a terminal's stream queue its output. */
interface HasHandle {
  readonly _handle?: { setBlocking?(blocking: boolean): void };
}

const opened: Writable[] = [];

const allStreams = (): Writable[] => [process.stdout, process.stderr, ...opened].filter(({ destroyed }) => !destroyed);

/** Makes a terminal queue its output, as a pipe does. */
export function neverBlock(stream: WriteStream): void {
  if (stream.isTTY && process.platform !== 'win32') (stream as HasHandle)._handle?.setBlocking?.(false);
}

/** Returns our standard output or error if the path names the same pipe or terminal. */
export function standardStreamAt(path: string): Writable | undefined {
  const target = statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!target || target.isFile() || target.ino === 0n) return undefined;
  return [process.stdout, process.stderr].find(({ fd }) => {
    const { dev, ino } = fstatSync(fd, { bigint: true });
    return dev === target.dev && ino === target.ino;
  });
}

/** Wraps the descriptor in a stream if it is a pipe or a terminal. Otherwise returns undefined. */
export function streamOn(fd: number): Writable | undefined {
  if (!isatty(fd) && !fstatSync(fd).isFIFO()) return undefined;
  const stream = isatty(fd) ? new WriteStream(fd) : new Socket({ fd, readable: false });
  if (stream instanceof WriteStream) neverBlock(stream);
  opened.push(stream);
  return stream;
}

/** Whether so much is queued that no more should be made for now. */
export const isReaderBehind = (): boolean => allStreams().some(({ writableNeedDrain }) => writableNeedDrain);

/** Waits until every reader has been given all that is queued, or has gone. */
export async function allWritten(): Promise<void> {
  for (const stream of allStreams()) {
    const failure = await new Promise((resolve) => stream.write('', resolve));
    // This gives the stream's listener for errors its turn.
    if (failure) await new Promise(setImmediate);
  }
}
