// Copies bytes for `cat` and `cp`. A copy is made of many small system calls, so it can be preempted like other work.
import { F_APPEND, F_READ, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { P_EINVAL } from '../../abi/errors.js';
import type { Argv, Call, DescriptorStat } from '../../abi/syscalls.js';
import { fail, s_close, s_fstat, s_open, s_read, s_write } from './calls.js';
import { checkFit, type Target } from './space.js';
import { INPUT_IS_OUTPUT } from './spawn.js';

export const CAT_BYTES = 4096;

/** Which side of a copy failed, with P_ERRNO set; undefined if neither did. */
type FailedSide = 'source' | 'destination' | undefined;

export function* s_cat([, ...names]: Argv): Call<number> {
  let result = 0;
  for (const name of names.length > 0 ? names : [undefined]) if (yield* catOne(name, STDOUT_FILENO)) result = -1;
  return result;
}

/** Copies the named file, or standard input, to `output`. Passing `inputStat` saves one system call. */
export function* catOne(name: string | undefined, output: number, inputStat?: DescriptorStat): Call<FailedSide> {
  const input = name === undefined ? STDIN_FILENO : yield* s_open(name, F_READ);
  if (input < 0) return 'source';
  const from = inputStat ?? (yield* s_fstat(input));
  const failedSide = (yield* wouldReadOwnOutput(from, output))
    ? 'source'
    : yield* copyUntilEnd(input, output, CAT_BYTES);
  if (name !== undefined) yield* s_close(input);
  return failedSide;
}

/** Reads standard input to its end, but gives up once the target could not hold it. */
export function* readAllInput(target: Target): Call<Uint8Array | NonNullable<FailedSide>> {
  let buffer = new Uint8Array(2 * CAT_BYTES);
  for (let size = 0; ; ) {
    if (size + CAT_BYTES > buffer.length) {
      const larger = new Uint8Array(2 * buffer.length);
      larger.set(buffer);
      buffer = larger;
    }
    const count = yield* s_read(STDIN_FILENO, CAT_BYTES, buffer.subarray(size, size + CAT_BYTES));
    if (count <= 0) return count < 0 ? 'source' : buffer.subarray(0, size);
    size += count;
    if ((yield* checkFit(target, size)) < 0) return 'destination';
  }
}

export function* copyUntilEnd(input: number, output: number, chunkBytes: number): Call<FailedSide> {
  const buffer = new Uint8Array(chunkBytes);
  for (;;) {
    const count = yield* s_read(input, buffer.length, buffer);
    if (count <= 0) return count < 0 ? 'source' : undefined;
    if ((yield* s_write(output, buffer, count)) < 0) return 'destination';
  }
}

/** Detects a copy of a file onto its own end, which would go on until the disk was full. Sets P_ERRNO if so. */
function* wouldReadOwnOutput(from: DescriptorStat | -1, output: number): Call<boolean> {
  const to = yield* s_fstat(output);
  if (from === -1 || to === -1 || from.slot < 0 || from.slot !== to.slot) return false;
  return (to.size > 0 || (to.mode & F_APPEND) !== 0) && (yield* fail(P_EINVAL, INPUT_IS_OUTPUT)) < 0;
}
