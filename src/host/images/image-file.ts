// Opens a disk image in a file of the host computer as a block device.
import { closeSync, constants, fstatSync, fsyncSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import type { BlockDevice } from '../../fat/block-device.js';
import { NotAnImageError, readGeometry } from '../../fat/geometry.js';
import { lockImage } from './image-lock.js';

export interface ImageFile extends BlockDevice {
  /** Cuts the file or extends it with zeros. */
  resize(bytes: number): void;
  /** Closes the file and releases its lock. */
  close(): void;
}

/** `write` takes the lock, and falls back to reading if the host file is read-only. `create` makes a missing file. */
export function openImage(path: string, access: 'read' | 'write' | 'create'): ImageFile {
  const { fd, readOnly } = openDescriptor(path, access);
  try {
    if (!fstatSync(fd).isFile()) throw new NotAnImageError('it is not a regular file');
    return deviceOn(fd, readOnly, readOnly ? undefined : lockImage(path, fd));
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

export function isImage(device: BlockDevice): boolean {
  try {
    readGeometry(device);
    return true;
  } catch (error) {
    if (error instanceof NotAnImageError) return false;
    throw error;
  }
}

function openDescriptor(path: string, access: string): { fd: number; readOnly?: string } {
  // Without O_NONBLOCK, opening a named pipe would wait for its other end.
  const open = (flags: number): number => openSync(path, flags | constants.O_NONBLOCK);
  if (access === 'read') return { fd: open(constants.O_RDONLY), readOnly: 'it was opened for reading' };
  const readOnly = 'the host file is read-only';
  try {
    const fd = open(constants.O_RDWR | (access === 'create' ? constants.O_CREAT : 0));
    // Root can open any file for writing, but a file with no write permission is still treated as read-only.
    return fstatSync(fd).mode & 0o222 ? { fd } : { fd, readOnly };
  } catch (error) {
    const denied = ['EACCES', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '');
    if (!denied || access === 'create') throw error;
    return { fd: open(constants.O_RDONLY), readOnly };
  }
}

function deviceOn(fd: number, readOnly: string | undefined, unlock: (() => void) | undefined): ImageFile {
  let { size } = fstatSync(fd);
  let unsynced = false;
  return {
    get size() {
      return size;
    },
    readOnly,
    read(offset, buffer) {
      for (let done = 0; done < buffer.length; ) {
        const count = readSync(fd, buffer, done, buffer.length - done, offset + done);
        if (count === 0) throw new Error('the image file ends too early');
        done += count;
      }
    },
    write(offset, bytes) {
      unsynced = true;
      for (let done = 0; done < bytes.length; ) done += writeSync(fd, bytes, done, bytes.length - done, offset + done);
    },
    sync() {
      if (unsynced) fsyncSync(fd);
      unsynced = false;
    },
    resize(bytes) {
      ftruncateSync(fd, bytes);
      size = bytes;
    },
    close() {
      closeSync(fd);
      unlock?.();
    },
  };
}
