// Implements a pipe as a bounded buffer. A reader blocks while it is empty, and a writer while it is full.
import { PIPE_BYTES } from '../../abi/limits.js';
import type { Process, WaitQueue } from '../processes/process.js';
import type { ProcessContext } from '../processes/process-table.js';
import { RETRY, type Stream } from './open-file.js';

export function createPipe({ scheduler, processes }: ProcessContext): {
  readEnd: Stream<Process>;
  writeEnd: Stream<Process>;
} {
  const contents = new Uint8Array(PIPE_BYTES);
  let length = 0;
  const open = { reader: true, writer: true };
  const readers: WaitQueue = new Set();
  const writers: WaitQueue = new Set();

  const read: Stream<Process>['read'] = (process, buffer) => {
    if (length === 0 && open.writer) {
      scheduler.block(process, { for: 'pipe' }, readers);
      return RETRY;
    }
    const count = Math.min(length, buffer.length);
    buffer.set(contents.subarray(0, count));
    contents.copyWithin(0, count, length);
    length -= count;
    scheduler.wakeAll(writers);
    return count;
  };

  const write: Stream<Process>['write'] = (process, bytes) => {
    if (!open.reader) {
      processes.end(process);
      return RETRY;
    }
    if (length === PIPE_BYTES) {
      scheduler.block(process, { for: 'pipe' }, writers);
      return RETRY;
    }
    const part = bytes.subarray(0, PIPE_BYTES - length);
    contents.set(part, length);
    length += part.length;
    scheduler.wakeAll(readers);
    return part.length;
  };

  const end = (side: keyof typeof open, otherSide: WaitQueue): Stream<Process> => ({
    kind: 'pipe',
    name: 'pipe',
    read,
    write,
    close() {
      open[side] = false;
      scheduler.wakeAll(otherSide);
    },
  });
  return { readEnd: end('reader', writers), writeEnd: end('writer', readers) };
}
