// Reads and writes open files: files on the PennFAT disk, and the host's files that `cp -h` reaches.
import { F_APPEND } from '../../abi/constants.js';
import type { HostFile } from '../../abi/ports.js';
import type { Inode } from '../../fat/directory.js';
import { type Filesystem, isWriting } from '../../fat/filesystem.js';
import type { Process } from '../processes/process.js';
import type { Stream } from './open-file.js';

export function openDiskFile(disk: Filesystem, path: string, mode: number, from: Inode | undefined): Stream<Process> {
  const inode = disk.open(path, mode, from);
  let offset = mode === F_APPEND ? inode.entry.size : 0;
  return {
    kind: 'file',
    slot: inode.slot,
    get name() {
      return inode.name;
    },
    get offset() {
      return offset;
    },
    get size() {
      return inode.entry.size;
    },
    read(_, buffer) {
      const count = disk.read(inode, offset, buffer);
      offset += count;
      return count;
    },
    write(_, bytes) {
      if (mode & F_APPEND) offset = inode.entry.size;
      const count = disk.write(inode, offset, bytes);
      offset += count;
      return count;
    },
    seek(target) {
      if (isWriting(mode)) disk.extend(inode, target);
      offset = target;
    },
    close: () => disk.close(inode, mode),
  };
}

export function hostStream(path: string, file: HostFile): Stream<Process> {
  let offset = 0;
  return {
    kind: 'host',
    name: path,
    size: file.size,
    get offset() {
      return offset;
    },
    read(_, buffer) {
      const count = file.read(buffer);
      offset += count;
      return count;
    },
    write(_, bytes) {
      file.write(bytes);
      offset += bytes.length;
      return bytes.length;
    },
    close: () => file.close(),
  };
}
