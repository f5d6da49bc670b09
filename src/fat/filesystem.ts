// The PennFAT filesystem, which opens, reads, writes and deletes files by name. Each change is on the device when its
// method returns. An entry is written after its blocks are linked and before they are freed, so a crash can only leak
// blocks.
import { CHMOD_ADD, CHMOD_ASSIGN, CHMOD_REMOVE, F_APPEND, F_READ, F_WRITE } from '../abi/constants.js';
import { P_EACCES, P_EBUSY, P_EINVAL, P_EIO, P_EISDIR, P_ENOENT, P_ENOSPC } from '../abi/errors.js';
import { PERMISSION } from '../abi/files.js';
import type { DiskStat, FileStat } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { OWNER } from '../events/disk-events.js';
import type { BlockDevice } from './block-device.js';
import { Directory, type Inode, infoOf, isUnlinked } from './directory.js';
import { DiskScan } from './disk-scan.js';
import { checkNameLength, checkNewName, Entry, MARK } from './entry.js';
import { Volume } from './volume.js';

const MAX_ZEROS_PER_WRITE = 1 << 20;

export const isWriting = (mode: number): boolean => (mode & (F_WRITE | F_APPEND)) !== 0;

export class Filesystem {
  private readonly volume: Volume;
  private readonly directory: Directory;

  /** Mounts the device without writing to it. `now` returns the time in seconds since 1970. */
  constructor(
    device: BlockDevice,
    bus: Bus,
    private readonly now: () => number,
    reportedBytes = 0,
  ) {
    const scan = new DiskScan(device);
    this.volume = new Volume(device, scan, bus, reportedBytes);
    this.directory = new Directory(this.volume, scan, bus);
    bus.emit({
      type: 'mounted',
      blockSize: scan.geometry.blockSize,
      fat: scan.fat.slice(0, scan.owners.length),
      owners: scan.owners.map((owner, block) => (scan.damagedBlocks.has(block) ? OWNER.damaged : owner)),
      files: this.directory.list().map(infoOf),
      readOnly: this.volume.readOnly,
      findings: scan.findings,
    });
    this.volume.reportContent();
  }

  open(name: string, mode: number): Inode {
    const writing = isWriting(mode);
    if (writing) this.volume.checkWritable();
    const inode = writing ? (this.directory.find(name) ?? this.create(name)) : this.lookUp(name);
    checkAccess(inode, (mode & F_READ ? PERMISSION.read : 0) | (writing ? PERMISSION.write : 0));
    if (writing && inode.hasWriter) throw new SystemError(P_EBUSY, 'it is already open for writing');
    if (mode & F_WRITE) this.truncate(inode);
    inode.openCount++;
    if (writing) inode.hasWriter = true;
    return inode;
  }

  close(inode: Inode, mode: number): void {
    if (isWriting(mode)) inode.hasWriter = false;
    if (--inode.openCount === 0 && isUnlinked(inode) && !this.volume.readOnly) this.destroy(inode);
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
    this.directory.update(inode, { size, firstBlock: inode.chain[0], mtime: this.now() });
    return part.length;
  }

  /** Pads the file with zeros up to `size`. If the disk lacks the room, the file is left unchanged. */
  extend(inode: Inode, size: number): void {
    if (size > this.volume.capacityOf(inode.chain)) throw new SystemError(P_ENOSPC);
    while (inode.entry.size < size) {
      this.write(inode, inode.entry.size, new Uint8Array(Math.min(MAX_ZEROS_PER_WRITE, size - inode.entry.size)));
    }
  }

  unlink(name: string): void {
    const inode = this.lookUp(name);
    checkAccess(inode, 0);
    if (inode.openCount > 0) this.directory.update(inode, { mark: MARK.deletedButOpen });
    else this.destroy(inode);
  }

  rename(source: string, destination: string): void {
    const inode = this.lookUp(source);
    if (source === destination) return;
    if (!(inode.entry.permissions & PERMISSION.read)) throw new SystemError(P_EACCES, 'the source is not readable');
    checkNewName(destination);
    const replaced = this.directory.findAll(destination);
    for (const old of replaced) checkAccess(old, PERMISSION.write);
    const changes = { name: destination, mtime: this.now() };
    // The new name is written before the old file is deleted, so a power cut never leaves the name missing.
    if (replaced.length > 0) this.directory.writeAhead(inode, changes);
    for (const _ of replaced) this.unlink(destination);
    this.directory.update(inode, changes);
  }

  chmod(name: string, mode: number): void {
    const inode = this.lookUp(name);
    const bits = mode & 7;
    const old = inode.entry.permissions;
    const results = { 0: bits, [CHMOD_ASSIGN]: bits, [CHMOD_ADD]: old | bits, [CHMOD_REMOVE]: old & ~bits };
    const permissions = (results as Readonly<Record<number, number>>)[mode - bits];
    if (permissions === undefined) throw new SystemError(P_EINVAL);
    this.directory.update(inode, { permissions, mtime: this.now() });
  }

  touch(name: string): void {
    const inode = this.directory.find(name);
    if (inode) this.directory.update(inode, { mtime: this.now() });
    else this.create(name);
  }

  checkExecutable(name: string): void {
    checkAccess(this.lookUp(name), PERMISSION.execute);
  }

  stat(name: string): FileStat {
    return statOf(this.lookUp(name));
  }

  list(): FileStat[] {
    return this.directory.list().map(statOf);
  }

  space(): DiskStat {
    const { geometry, table, readOnly } = this.volume;
    const { blockSize, blocks } = geometry;
    return {
      blockSize,
      blocks,
      freeBlocks: table.freeBlocks,
      freeSlots: this.directory.freeSlots,
      readOnly: !!readOnly,
    };
  }

  unmount(): void {
    this.volume.sync();
  }

  private lookUp(name: string): Inode {
    const inode = this.directory.find(name);
    if (inode) return inode;
    checkNameLength(name);
    throw new SystemError(P_ENOENT);
  }

  private create(name: string): Inode {
    checkNewName(name);
    return this.directory.add(Entry.create(name, this.now()));
  }

  private truncate(inode: Inode): void {
    const { chain } = inode;
    this.directory.update(inode, { size: 0, firstBlock: 0, mtime: this.now() });
    this.volume.table.free(chain);
  }

  private destroy(inode: Inode): void {
    this.directory.remove(inode);
    this.volume.table.free(inode.chain);
  }
}

function checkAccess({ entry }: Inode, needed: number): void {
  if (entry.isDirectory) throw new SystemError(P_EISDIR);
  if ((entry.permissions & needed) !== needed) throw new SystemError(P_EACCES);
}

function statOf(inode: Inode): FileStat {
  const { unlinked: _, ...info } = infoOf(inode);
  return { ...info, blocks: inode.chain.length };
}
