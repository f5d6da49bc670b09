// Does the work of `cp`: copies a file to another, or files into a directory, on the disk or to and from the host.
import { F_READ, F_WRITE } from '../../abi/constants.js';
import { P_EINVAL } from '../../abi/errors.js';
import type { Argv, Call } from '../../abi/syscalls.js';
import { fail, s_close, s_fstat, s_open, s_open_host, s_stat } from './calls.js';
import { CAT_BYTES, copyUntilEnd } from './copy.js';
import { baseName, isDirectory, joinPath } from './paths.js';
import { checkFit, examineTarget } from './space.js';

const CP_BYTES = 256 * 1024;

interface FileLocation {
  readonly path: string;
  readonly onHost: boolean;
}

interface CpOperands {
  readonly sources: readonly FileLocation[];
  readonly destination: FileLocation;
}

/** The file on which a copy failed, with P_ERRNO set; undefined if the copy succeeded. */
type FailedFile = FileLocation | undefined;

export function* s_cp(argv: Argv): Call<number> {
  const operands = parseCp(argv);
  if (!operands || (yield* lacksDirectory(operands)))
    return yield* fail(P_EINVAL, 'expected cp A B, cp A… DIR, cp -h HOST B or cp A -h HOST');
  let result = 0;
  for (const source of operands.sources) if (yield* copyFile(source, operands.destination)) result = -1;
  return result;
}

/** With `-h` there is exactly one source. */
export function parseCp([, ...words]: Argv): CpOperands | undefined {
  const flag = words.indexOf('-h');
  const paths = words.filter((word) => word !== '-h');
  const last = paths.pop();
  if (last === undefined || paths.length === 0 || flag > 1 || (flag >= 0 && words.length > 3)) return undefined;
  return {
    sources: paths.map((path) => ({ path, onHost: flag === 0 })),
    destination: { path: last, onHost: flag === 1 },
  };
}

/** Several sources can only be copied into a directory. */
export function* lacksDirectory({ sources, destination }: CpOperands): Call<boolean> {
  return sources.length > 1 && !isDirectory(yield* s_stat(destination.path));
}

/** The destination is not touched until the source is open and known to fit. */
export function* copyFile(source: FileLocation, destination: FileLocation): Call<FailedFile> {
  const input = yield* open(source, F_READ);
  if (input < 0) return source;
  const isSelf = source.onHost === destination.onHost && source.path === destination.path;
  const failed = isSelf ? undefined : yield* copyOpenFile(input, source, destination);
  yield* s_close(input);
  return failed;
}

function* copyOpenFile(input: number, source: FileLocation, named: FileLocation): Call<FailedFile> {
  const stat = yield* s_fstat(input);
  if (stat === -1) return source;
  let destination = named;
  if (!destination.onHost) {
    let target = yield* examineTarget(destination.path, false);
    if (target !== -1 && isDirectory(target.old)) {
      destination = { path: joinPath(named.path, nameOf(source)), onHost: false };
      target = yield* examineTarget(destination.path, false);
    }
    if (target === -1) return destination;
    // Two different paths may lead to one file, which opening it for writing would empty.
    if (!source.onHost && target.old?.slot === stat.slot) return undefined;
    if ((yield* checkFit(target, stat.size)) < 0) return destination;
  }
  const output = yield* open(destination, F_WRITE);
  if (output < 0) return destination;
  const failedSide = yield* copyUntilEnd(input, output, Math.min(CP_BYTES, stat.size + CAT_BYTES));
  if ((yield* s_close(output)) < 0) return destination;
  return failedSide && { source, destination }[failedSide];
}

const open = ({ path, onHost }: FileLocation, mode: number): Call<number> =>
  (onHost ? s_open_host : s_open)(path, mode);

/** The host may be Windows, where a backslash separates the names in a path. */
const nameOf = ({ path, onHost }: FileLocation): string => baseName(onHost ? path.replaceAll('\\', '/') : path);
