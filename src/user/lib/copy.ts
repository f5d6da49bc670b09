// s_cat and s_cp. They are made of small calls, so that a long copy is preempted like any other work.
import { F_APPEND, F_READ, F_WRITE, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { P_EINVAL, P_ENOSPC } from '../../abi/errors.js';
import type { Argv, Call } from '../../abi/syscalls.js';
import { fail, s_close, s_fstat, s_open, s_open_host, s_read, s_stat, s_statfs, s_write } from './calls.js';
import { INPUT_IS_OUTPUT } from './spawn.js';

const CAT_BYTES = 4096;
const CP_BYTES = 256 * 1024;

/** Which side of a copy failed, with P_ERRNO set; undefined if neither did. */
type Fault = 'source' | 'destination' | undefined;

interface Place {
  readonly name: string;
  readonly onHost: boolean;
}

export function* s_cat([, ...names]: Argv): Call<number> {
  let result = 0;
  for (const name of names.length > 0 ? names : [undefined]) if (yield* catOne(name, STDOUT_FILENO)) result = -1;
  return result;
}

export function* s_cp(argv: Argv): Call<number> {
  const places = parseCp(argv);
  if (!places) return yield* fail(P_EINVAL, 'expected cp A B, cp -h HOST B or cp A -h HOST');
  return (yield* copyFile(places.source, places.destination)) ? -1 : 0;
}

/** Copies a file, or else standard input, to a descriptor. */
export function* catOne(name: string | undefined, output: number): Call<Fault> {
  const input = name === undefined ? STDIN_FILENO : yield* s_open(name, F_READ);
  if (input < 0) return 'source';
  const fault = (yield* wouldReadOwnOutput(input, output)) ? 'source' : yield* pump(input, output, CAT_BYTES);
  if (name !== undefined) yield* s_close(input);
  return fault;
}

export function parseCp([, ...words]: Argv): { source: Place; destination: Place } | undefined {
  const flag = words.indexOf('-h');
  const [source, destination, extra] = words.filter((word) => word !== '-h');
  if (source === undefined || destination === undefined || extra !== undefined || flag > 1 || words.length > 3)
    return undefined;
  return { source: { name: source, onHost: flag === 0 }, destination: { name: destination, onHost: flag === 1 } };
}

/** The destination is not touched until the source is open and known to fit. */
export function* copyFile(source: Place, destination: Place): Call<Fault> {
  const input = yield* open(source, F_READ);
  if (input < 0) return 'source';
  const isSelf = !source.onHost && !destination.onHost && source.name === destination.name;
  const fault = isSelf ? undefined : yield* copyInto(input, destination);
  yield* s_close(input);
  return fault;
}

/** Fails with P_ENOSPC unless `bytes` fit in the file, after its content if appending and else in its place. */
export function* checkSpace(name: string, bytes: number, appending: boolean): Call<number> {
  const disk = yield* s_statfs();
  if (disk === -1) return -1;
  // Opening the file will name the real obstacle.
  if (disk.readOnly) return 0;
  const old = yield* s_stat(name);
  const needed = Math.ceil((bytes + (appending && old !== -1 ? old.size : 0)) / disk.blockSize);
  const forDirectory = old === -1 && disk.freeSlots === 0 ? 1 : 0;
  const available = disk.freeBlocks + (old === -1 ? 0 : old.blocks) - forDirectory;
  return needed <= available ? 0 : yield* fail(P_ENOSPC, `needs ${needed} blocks, has ${Math.max(0, available)}`);
}

const open = ({ name, onHost }: Place, mode: number): Call<number> => (onHost ? s_open_host : s_open)(name, mode);

function* copyInto(input: number, destination: Place): Call<Fault> {
  const stat = yield* s_fstat(input);
  if (stat === -1) return 'source';
  if (!destination.onHost && (yield* checkSpace(destination.name, stat.size, false)) < 0) return 'destination';
  const output = yield* open(destination, F_WRITE);
  if (output < 0) return 'destination';
  const fault = yield* pump(input, output, Math.min(CP_BYTES, stat.size + CAT_BYTES));
  return (yield* s_close(output)) < 0 ? 'destination' : fault;
}

function* pump(input: number, output: number, chunkBytes: number): Call<Fault> {
  const buffer = new Uint8Array(chunkBytes);
  for (;;) {
    const count = yield* s_read(input, buffer.length, buffer);
    if (count <= 0) return count < 0 ? 'source' : undefined;
    if ((yield* s_write(output, buffer, count)) < 0) return 'destination';
  }
}

/** Such a copy would go on until the disk was full. */
function* wouldReadOwnOutput(input: number, output: number): Call<boolean> {
  const from = yield* s_fstat(input);
  const to = yield* s_fstat(output);
  if (from === -1 || to === -1 || from.slot < 0 || from.slot !== to.slot) return false;
  return (to.size > 0 || (to.mode & F_APPEND) !== 0) && (yield* fail(P_EINVAL, INPUT_IS_OUTPUT)) < 0;
}
