// The PennFAT filesystem, which opens, reads, writes and deletes files by path. A relative path starts at the directory
// `from`. Each change is on the device when its method returns. An entry is written after its blocks are linked and
// before they are freed, so a crash during a write can only leak blocks.
import { CHMOD_ADD, CHMOD_ASSIGN, CHMOD_REMOVE, F_APPEND, F_READ, F_WRITE } from '../abi/constants.js';
import { P_EBUSY, P_EINVAL, P_EIO, P_ENOSPC } from '../abi/errors.js';
import { PERMISSION } from '../abi/files.js';
import type { DiskStat, FileStat } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { OWNER } from '../events/disk-events.js';
import type { BlockDevice } from './block-device.js';
import { DiskScan } from './check/disk-scan.js';
import { type Inode, infoOf, isUnlinked } from './directory.js';
import { DirectoryTree } from './directory-tree.js';
import { checkFileAccess, checkPermission, inodesDownTo, parentOf, statOf } from './inode.js';
import { InodeTable } from './inode-table.js';
import { existing, Paths, stepsTo } from './paths.js';
import { Volume } from './volume.js';

const MAX_ZEROS_PER_WRITE = 1 << 20;

export const isWriting = (mode: number): boolean => (mode & (F_WRITE | F_APPEND)) !== 0;

export class Filesystem {
  readonly root: Inode;
  private readonly volume: Volume;
  private readonly paths: Paths;
  private readonly tree: DirectoryTree;

  /** Mounts the device without writing to it. `now` returns the time in seconds since 1970. */
  constructor(
    device: BlockDevice,
    private readonly bus: Bus,
    private readonly now: () => number,
    reportedBytes = 0,
  ) {
    const scan = new DiskScan(device);
    this.volume = new Volume(device, scan, bus, reportedBytes);
    const inodes = new InodeTable(scan, this.volume, bus);
    this.root = inodes.root;
    this.paths = new Paths(this.root);
    this.tree = new DirectoryTree(this.volume, inodes, bus, now);
    bus.emit({
      type: 'mounted',
      blockSize: scan.geometry.blockSize,
      fat: scan.fat.slice(0, scan.owners.length),
      owners: scan.owners.map((owner, block) => (scan.damagedBlocks.has(block) ? OWNER.damaged : owner)),
      files: inodes.list().map(infoOf),
      readOnly: this.volume.readOnly,
      findings: scan.findings,
    });
    this.volume.reportContent();
  }

  open(path: string, mode: number, from: Inode = this.root): Inode {
    const writing = isWriting(mode);
    if (writing) this.volume.checkWritable();
    const location = mode & F_WRITE ? this.paths.locateTarget(path, from) : this.paths.locate(path, from);
    const inode = writing && !location.inode ? this.tree.createFile(location) : existing(location);
    checkFileAccess(inode, (mode & F_READ ? PERMISSION.read : 0) | (writing ? PERMISSION.write : 0));
    if (writing && inode.entry.isLink) throw new SystemError(P_EINVAL, 'it is a link, which PennOS cannot follow');
    if (writing && inode.hasWriter) throw new SystemError(P_EBUSY, 'it is already open for writing');
    const steps = stepsTo(inode, location);
    if (steps) this.bus.emit({ type: 'path-followed', path, steps });
    if (mode & F_WRITE) this.truncate(inode);
    inode.openCount++;
    if (writing) inode.hasWriter = true;
    return inode;
  }

  close(inode: Inode, mode: number): void {
    if (isWriting(mode)) inode.hasWriter = false;
    if (--inode.openCount === 0 && isUnlinked(inode) && !this.volume.readOnly) this.tree.destroy(inode);
  }

  /** Returns how many bytes it read. */
  read(inode: Inode, position: number, buffer: Uint8Array): number {
    if (position >= inode.entry.size) return 0;
    if (position >= inode.damagedFrom)
      throw new SystemError(P_EIO, `the file is damaged from byte ${inode.damagedFrom} on`);
    const part = buffer.subarray(0, Math.min(inode.entry.size, inode.damagedFrom) - position);
    this.volume.read(inode.chain, position, part);
    return part.length;
  }

  /** Writes as much as fits at a position within the file or at its end, and returns how much that was. */
  write(inode: Inode, position: number, bytes: Uint8Array): number {
    if (bytes.length === 0) return 0;
    const part = bytes.subarray(0, this.volume.capacityOf(inode.chain) - position);
    if (part.length === 0) throw new SystemError(P_ENOSPC);
    this.volume.write(inode.slot, inode.chain, position, part);
    const size = Math.max(inode.entry.size, position + part.length);
    parentOf(inode).update(inode, { size, firstBlock: inode.chain[0], mtime: this.now() });
    return part.length;
  }

  /** Pads the file with zeros up to `size`. If the disk lacks the room, the file is left unchanged. */
  extend(inode: Inode, size: number): void {
    if (size > this.volume.capacityOf(inode.chain)) throw new SystemError(P_ENOSPC);
    while (inode.entry.size < size) {
      this.write(inode, inode.entry.size, new Uint8Array(Math.min(MAX_ZEROS_PER_WRITE, size - inode.entry.size)));
    }
  }

  unlink(path: string, from: Inode = this.root): void {
    this.tree.unlink(this.paths.findFile(path, from));
  }

  /** If `destination` is a directory, this fails with P_EISDIR. It is the `mv` command that moves a file into one. */
  rename(source: string, destination: string, from: Inode = this.root): void {
    const location = this.paths.locate(source, from);
    const inode = existing(location);
    const target = this.paths.locateTarget(destination, from);
    if (target.inode !== inode || inode.contents || target.endsInSlash) this.tree.move(location, target);
  }

  mkdir(path: string, from: Inode = this.root): void {
    this.tree.createDirectory(this.paths.locate(path, from));
  }

  rmdir(path: string, from: Inode = this.root): void {
    this.tree.removeDirectory(this.paths.locate(path, from));
  }

  chmod(path: string, mode: number, from: Inode = this.root): void {
    const inode = this.paths.findFile(path, from);
    const bits = mode & 7;
    const old = inode.entry.permissions;
    const results = { 0: bits, [CHMOD_ASSIGN]: bits, [CHMOD_ADD]: old | bits, [CHMOD_REMOVE]: old & ~bits };
    const permissions = (results as Readonly<Record<number, number>>)[mode - bits];
    if (permissions === undefined) throw new SystemError(P_EINVAL);
    parentOf(inode).update(inode, { permissions, mtime: this.now() });
  }

  touch(path: string, from: Inode = this.root): void {
    const location = this.paths.locate(path, from);
    if (location.inode) existing(location).parent?.update(location.inode, { mtime: this.now() });
    else this.tree.createFile(location);
  }

  checkExecutable(path: string, from: Inode = this.root): void {
    checkFileAccess(this.paths.findFile(path, from), PERMISSION.execute);
  }

  stat(path: string, from: Inode = this.root): FileStat {
    return statOf(this.paths.findFile(path, from));
  }

  /** The list has neither `.` nor `..`. */
  list(path = '.', from: Inode = this.root): FileStat[] {
    const directory = this.paths.findDirectory(path, from);
    checkPermission(directory.inode, PERMISSION.read);
    return directory.list().map(statOf);
  }

  /** `freeSlots` is that of the directory at `path`, or else of the directory that holds or would hold that file. */
  space(path = '.', from: Inode = this.root): DiskStat {
    const { inode, directory } = this.paths.locate(path, from);
    const { geometry, table, readOnly } = this.volume;
    const { blockSize, blocks } = geometry;
    const freeSlots = (inode?.contents ?? directory).freeEntries;
    return { blockSize, blocks, freeBlocks: table.freeBlocks, freeSlots, readOnly: !!readOnly };
  }

  /** Returns a directory for a process to work in. It cannot be removed until the process calls `leave`. */
  enter(path: string, from: Inode = this.root): Inode {
    const { inode } = this.paths.findDirectory(path, from);
    checkPermission(inode, PERMISSION.execute);
    this.hold(inode);
    return inode;
  }

  /** Counts one more process in a directory. */
  hold(directory: Inode): void {
    directory.openCount++;
  }

  leave(directory: Inode): void {
    directory.openCount--;
  }

  /** Returns the absolute path that the file has now. */
  pathOf(inode: Inode): string {
    return `/${inodesDownTo(inode)
      .map(({ name }) => name)
      .join('/')}`;
  }

  unmount(): void {
    this.volume.sync();
  }

  private truncate(inode: Inode): void {
    const { chain } = inode;
    parentOf(inode).update(inode, { size: 0, firstBlock: 0, mtime: this.now() });
    this.volume.table.free(chain);
  }
}
