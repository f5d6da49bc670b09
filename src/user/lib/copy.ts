// Copies files for `cat` and `cp`. A copy is made of many small system calls, so it can be preempted like other work.
import { F_APPEND, F_READ, F_WRITE, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { P_EINVAL, P_ENOSPC } from '../../abi/errors.js';
import type { Argv, Call, DescriptorStat, DiskStat, FileStat } from '../../abi/syscalls.js';
import { fail, s_close, s_fstat, s_open, s_open_host, s_read, s_stat, s_statfs, s_write } from './calls.js';
import { INPUT_IS_OUTPUT } from './spawn.js';

const CAT_BYTES = 4096;
const CP_BYTES = 256 * 1024;

/** Which side of a copy failed, with P_ERRNO set; undefined if neither did. */
type FailedSide = 'source' | 'destination' | undefined;

interface FileLocation {
  readonly name: string;
  readonly onHost: boolean;
}

/** The disk, and the file that a copy is about to write to if it exists. */
export interface Target {
  readonly disk: DiskStat;
  readonly old: FileStat | undefined;
  readonly appending: boolean;
}

export function* s_cat([, ...names]: Argv): Call<number> {
  let result = 0;
  for (const name of names.length > 0 ? names : [undefined]) if (yield* catOne(name, STDOUT_FILENO)) result = -1;
  return result;
}

export function* s_cp(argv: Argv): Call<number> {
  const files = parseCp(argv);
  if (!files) return yield* fail(P_EINVAL, 'expected cp A B, cp -h HOST B or cp A -h HOST');
  return (yield* copyFile(files.source, files.destination)) ? -1 : 0;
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

export function parseCp([, ...words]: Argv): { source: FileLocation; destination: FileLocation } | undefined {
  const flag = words.indexOf('-h');
  const [source, destination, extra] = words.filter((word) => word !== '-h');
  if (source === undefined || destination === undefined || extra !== undefined || flag > 1 || words.length > 3)
    return undefined;
  return { source: { name: source, onHost: flag === 0 }, destination: { name: destination, onHost: flag === 1 } };
}

/** The destination is not touched until the source is open and known to fit. */
export function* copyFile(source: FileLocation, destination: FileLocation): Call<FailedSide> {
  const input = yield* open(source, F_READ);
  if (input < 0) return 'source';
  const isSelf = !source.onHost && !destination.onHost && source.name === destination.name;
  const failedSide = isSelf ? undefined : yield* copyInto(input, destination);
  yield* s_close(input);
  return failedSide;
}

/** Fails with P_ENOSPC unless the disk has room to append `bytes` to the file, or to replace its content with them. */
export function* checkSpace(name: string, bytes: number, appending: boolean): Call<number> {
  const target = yield* examineTarget(name, appending);
  return target === -1 ? -1 : yield* checkFit(target, bytes);
}

export function* examineTarget(name: string, appending: boolean): Call<Target | -1> {
  const disk = yield* s_statfs();
  if (disk === -1) return -1;
  const old = disk.readOnly ? -1 : yield* s_stat(name);
  return { disk, old: old === -1 ? undefined : old, appending };
}

/** Does the check of `checkSpace` on a target that was already examined. It makes a system call only to fail. */
export function* checkFit({ disk, old, appending }: Target, bytes: number): Call<number> {
  // On a read-only disk, opening the file gives the better error.
  if (disk.readOnly) return 0;
  const needed = Math.ceil((bytes + (appending && old ? old.size : 0)) / disk.blockSize);
  const forDirectory = !old && disk.freeSlots === 0 ? 1 : 0;
  const available = disk.freeBlocks + (old?.blocks ?? 0) - forDirectory;
  return needed <= available ? 0 : yield* fail(P_ENOSPC, `needs ${needed} blocks, has ${Math.max(0, available)}`);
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

const open = ({ name, onHost }: FileLocation, mode: number): Call<number> =>
  (onHost ? s_open_host : s_open)(name, mode);

function* copyInto(input: number, destination: FileLocation): Call<FailedSide> {
  const stat = yield* s_fstat(input);
  if (stat === -1) return 'source';
  if (!destination.onHost && (yield* checkSpace(destination.name, stat.size, false)) < 0) return 'destination';
  const output = yield* open(destination, F_WRITE);
  if (output < 0) return 'destination';
  const failedSide = yield* copyUntilEnd(input, output, Math.min(CP_BYTES, stat.size + CAT_BYTES));
  return (yield* s_close(output)) < 0 ? 'destination' : failedSide;
}

function* copyUntilEnd(input: number, output: number, chunkBytes: number): Call<FailedSide> {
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
