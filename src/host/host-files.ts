// The host's files, as `cp -h` sees them.
import { closeSync, constants, fstatSync, ftruncateSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import {
  P_EACCES,
  P_EBUSY,
  P_EINVAL,
  P_EIO,
  P_EISDIR,
  P_ENAMETOOLONG,
  P_ENOENT,
  P_ENOSPC,
  P_EPERM,
  P_EROFS,
} from '../abi/errors.js';
import type { HostFile, HostFiles } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';
import { causeOf } from './host-error.js';
import { ImageBusyError, lockImage } from './image-lock.js';

const CODES: Readonly<Record<string, number>> = {
  ENOENT: P_ENOENT,
  ENOTDIR: P_ENOENT,
  EACCES: P_EACCES,
  EPERM: P_EPERM,
  EISDIR: P_EISDIR,
  ENOSPC: P_ENOSPC,
  EROFS: P_EROFS,
  ENAMETOOLONG: P_ENAMETOOLONG,
};

/** Also true for links, hard or symbolic. */
export function isSameFile(a: string, b: string | undefined): boolean {
  try {
    const [first, second] = [a, b ?? ''].map((path) => statSync(path, { bigint: true }));
    return first?.dev === second?.dev && first?.ino === second?.ino;
  } catch {
    return false;
  }
}

export function hostFiles(mountedImage: string | undefined): HostFiles {
  return {
    open(path, writing) {
      if (writing && isSameFile(path, mountedImage)) throw new SystemError(P_EBUSY, 'that is the mounted image');
      return translated(() => openHostFile(path, writing));
    },
  };
}

function openHostFile(path: string, writing: boolean): HostFile {
  const fd = openSync(
    path,
    (writing ? constants.O_WRONLY | constants.O_CREAT : constants.O_RDONLY) | constants.O_NONBLOCK,
  );
  try {
    const stat = fstatSync(fd);
    if (stat.isDirectory()) throw new SystemError(P_EISDIR);
    // A device or a named pipe could block the whole machine, or never end.
    if (!stat.isFile()) throw new SystemError(P_EINVAL, 'not a regular file');
    if (writing && stat.size > 0) {
      // Throws if this is an image that another PennOS has mounted.
      lockImage(path, fd)();
      ftruncateSync(fd);
    }
    return {
      size: writing ? 0 : stat.size,
      read: (buffer) => translated(() => readSync(fd, buffer)),
      write: (bytes) => translated(() => writeFileSync(fd, bytes)),
      close: () => translated(() => closeSync(fd)),
    };
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

function translated<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof SystemError) throw error;
    const code = error instanceof ImageBusyError ? P_EBUSY : CODES[(error as NodeJS.ErrnoException).code ?? ''];
    throw new SystemError(code ?? P_EIO, code === undefined || code === P_EBUSY ? causeOf(error) : '');
  }
}
