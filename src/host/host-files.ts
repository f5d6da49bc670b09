// Opens files of the host computer for `cp -h`, and turns Node's errors into PennOS's error codes.
import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import * as codes from '../abi/errors.js';
import type { HostFile, HostFiles } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';
import { causeOf } from './host-error.js';
import { checkOutput, openOutput, RefusedOutputError } from './output/guard.js';
import { COPY, flagAsFileMessage, looksLikeAFlag } from './output/output-kinds.js';

const CODES: Readonly<Record<string, number>> = {
  ENOENT: codes.P_ENOENT,
  ENOTDIR: codes.P_ENOENT,
  EACCES: codes.P_EACCES,
  EPERM: codes.P_EPERM,
  EISDIR: codes.P_EISDIR,
  ENOSPC: codes.P_ENOSPC,
  EROFS: codes.P_EROFS,
  ENAMETOOLONG: codes.P_ENAMETOOLONG,
};

export function hostFiles(mountedImage: string | undefined): HostFiles {
  return { open: (path, writing) => withSystemErrors(() => openHostFile(path, writing, mountedImage)) };
}

function openHostFile(path: string, writing: boolean, mountedImage: string | undefined): HostFile {
  if (looksLikeAFlag(path)) throw new SystemError(codes.P_EINVAL, flagAsFileMessage(path));
  const stat = statSync(path, { throwIfNoEntry: !writing });
  if (stat?.isDirectory()) throw new SystemError(codes.P_EISDIR);
  // A device or a named pipe could block the whole machine, or never end.
  if (stat && !stat.isFile()) throw new SystemError(codes.P_EINVAL, 'not a regular file');
  if (writing) checkOutput(path, COPY, { 'the mounted image': mountedImage });
  const fd = writing ? openOutput(path, COPY).fd : openSync(path, 'r');
  return {
    size: writing ? 0 : (stat?.size ?? 0),
    read: (buffer) => withSystemErrors(() => readSync(fd, buffer)),
    write: (bytes) => withSystemErrors(() => writeFileSync(fd, bytes)),
    close: () => withSystemErrors(() => closeSync(fd)),
  };
}

function withSystemErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof SystemError) throw error;
    if (error instanceof RefusedOutputError) throw new SystemError(codes.P_EBUSY, error.message);
    const code = CODES[(error as NodeJS.ErrnoException).code ?? ''];
    throw new SystemError(code ?? codes.P_EIO, code === undefined ? causeOf(error) : '');
  }
}
