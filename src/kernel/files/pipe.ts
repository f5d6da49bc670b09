// A pipe: a bounded buffer with a reading and a writing end. Whoever cannot go on blocks; any change wakes the other side.
import { PIPE_BYTES } from '../../abi/limits.js';
import type { Core } from '../core.js';
import type { Process, WaitQueue } from '../processes/process.js';
import { RETRY, type Stream } from './open-file.js';

export function createPipe({ scheduler, processes }: Core): { readEnd: Stream<Process>; writeEnd: Stream<Process> } {
  const held = new Uint8Array(PIPE_BYTES);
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
    buffer.set(held.subarray(0, count));
    held.copyWithin(0, count, length);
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
    held.set(part, length);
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
