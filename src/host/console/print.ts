// Prints a report of any length. It waits for a slow reader, so that unread output never piles up in memory.
import { writeSync } from 'node:fs';
import { onOutputClosed } from '../exit.js';
import { causeOf } from '../host-error.js';

const CHUNK_LENGTH = 65_536;
const SHORTEST_WAIT_MS = 0.05;
const LONGEST_WAIT_MS = 50;

/** Writes to standard output in few calls, however many pieces there are. */
export function print(pieces: Iterable<string>): void {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!write(chunk)) return;
    chunk = '';
  }
  write(chunk);
}

/** Returns false if the output has failed. The stream's listener for errors then ends the process. */
function write(text: string): boolean {
  const { stdout } = process;
  // Node itself waits for a terminal, and on Windows for a pipe too.
  const nodeWaits = stdout.isTTY || process.platform === 'win32';
  // What a loaded module has printed may still be queued in the stream, and must not be overtaken.
  if (nodeWaits || stdout.writableLength > 0) stdout.write(text);
  else writeAndWait(stdout.fd, Buffer.from(text));
  return !stdout.errored;
}

/** A non-blocking pipe takes as much as it has room for, and fails with EAGAIN while it is full. */
function writeAndWait(fd: number, bytes: Uint8Array): void {
  let waitMs = SHORTEST_WAIT_MS;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(fd, bytes, written);
      waitMs = SHORTEST_WAIT_MS;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') onOutputClosed();
      if (code !== 'EAGAIN') throw new Error(`cannot write the output: ${causeOf(error)}`);
      sleep(waitMs);
      waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS);
    }
  }
}

function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
