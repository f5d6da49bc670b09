// Changes the tree of directories: it creates, deletes and moves files and directories. Every check comes before the
// first write, and the writes are ordered so that every file has a name on the device at every moment.
import { DOT_NAMES, ENTRY_BYTES, Entry, type EntryChanges, MARK } from '../abi/directory-entry.js';
import {
  P_EBUSY,
  P_EEXIST,
  P_EINVAL,
  P_EISDIR,
  P_ENAMETOOLONG,
  P_ENOSPC,
  P_ENOTDIR,
  P_ENOTEMPTY,
} from '../abi/errors.js';
import { PERMISSION } from '../abi/files.js';
import { MAX_DIRECTORY_DEPTH } from '../abi/limits.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { Directory, type Inode, infoOf } from './directory.js';
import { checkFileAccess, checkPermission, contentsOf, inodesDownTo, newInode, parentOf } from './inode.js';
import type { InodeTable } from './inode-table.js';
import { checkNewName } from './names.js';
import { existing, type Location } from './paths.js';
import type { Volume } from './volume.js';

export class DirectoryTree {
  constructor(
    private readonly volume: Volume,
    private readonly inodes: InodeTable,
    private readonly bus: Bus,
    private readonly now: () => number,
  ) {}

  createFile({ directory, name, endsInSlash }: Location): Inode {
    checkNewName(name);
    if (endsInSlash) throw new SystemError(P_ENOTDIR, "only a directory's path may end in /");
    checkChangeable(directory);
    return this.add(directory, newInode(this.inodes.chooseFreeSlot(), Entry.create(name, this.now()), []));
  }

  /** The new directory's block is written and linked before any entry points to it. */
  createDirectory({ directory: parent, name, inode: old }: Location): void {
    if (old) throw new SystemError(P_EEXIST);
    checkNewName(name);
    checkChangeable(parent);
    checkDepth(inodesDownTo(parent.inode).length + 1);
    const { volume } = this;
    volume.checkWritable();
    if (volume.table.freeBlocks < (parent.freeEntries > 0 ? 1 : 2)) throw new SystemError(P_ENOSPC);

    const [block = 0] = volume.table.chooseFreeBlocks(1);
    const entry = Entry.createDirectory(name, block, this.now());
    const bytes = new Uint8Array(volume.geometry.blockSize);
    bytes.set(entry.with({ name: '.' }).bytes);
    bytes.set(entry.with({ name: '..', firstBlock: parent.blockAt(0) }).bytes, ENTRY_BYTES);
    const inode = newInode(this.inodes.chooseFreeSlot(), entry, []);
    volume.write(inode.slot, inode.chain, 0, bytes);
    inode.contents = new Directory(inode, DOT_NAMES.length, volume, this.bus);
    this.add(parent, inode);
  }

  /** An open file keeps its entry and its blocks until it is closed. */
  unlink(inode: Inode): void {
    checkFileAccess(inode, 0);
    checkChangeable(parentOf(inode));
    if (inode.openCount > 0) parentOf(inode).update(inode, { mark: MARK.deletedButOpen });
    else this.destroy(inode);
  }

  removeDirectory(location: Location): void {
    const inode = existing(location);
    const directory = contentsOf(inode);
    if (!inode.parent) throw new SystemError(P_EBUSY, 'it is the root directory');
    if (directory.list().length > 0) throw new SystemError(P_ENOTEMPTY);
    if (inode.openCount > 0) throw new SystemError(P_EBUSY, 'it is the working directory of a process');
    if (directory.holdsDeletedFile) throw new SystemError(P_EBUSY, 'a deleted file in it is still open');
    checkNamedDirectly(inode, location);
    checkChangeable(inode.parent);
    this.destroy(inode);
  }

  destroy(inode: Inode): void {
    parentOf(inode).remove(inode);
    this.release(inode);
  }

  move(source: Location, destination: Location): void {
    const inode = existing(source);
    const replaced = checkMove(inode, source, destination);
    const changes = { name: destination.name, mtime: this.now() };
    if (destination.directory === inode.parent) this.renameInPlace(inode, changes, replaced);
    else this.moveEntry(inode, destination.directory, changes, replaced);
  }

  /** The new name is written before the old file is deleted, so a power cut never leaves the name missing. */
  private renameInPlace(inode: Inode, changes: EntryChanges, replaced: readonly Inode[]): void {
    if (replaced.length > 0) parentOf(inode).writeAhead(inode, changes);
    for (const old of replaced) this.unlink(old);
    parentOf(inode).update(inode, changes);
  }

  /** The new entry is written before the old one is deleted, so a power cut leaves the file in one place or in both. */
  private moveEntry(inode: Inode, target: Directory, changes: EntryChanges, replaced: readonly Inode[]): void {
    const entry = inode.entry.with(changes);
    // If the directory cannot take another entry, the new one goes over that of the file that it replaces.
    const isFull = target.freeEntries === 0 && this.volume.table.freeBlocks === 0;
    const overwritten = isFull ? replaced.find(({ openCount }) => openCount === 0) : undefined;
    const index = overwritten?.index ?? target.makeRoom();
    target.write(index, entry);
    for (const old of replaced) {
      if (old === overwritten) {
        target.detach(old);
        this.release(old);
      } else this.unlink(old);
    }
    inode.contents?.writeParent(target);
    parentOf(inode).remove(inode);
    inode.entry = entry;
    inode.name = entry.name;
    target.attach(inode, index);
    this.bus.emit({ type: 'file', file: infoOf(inode) });
  }

  private add(directory: Directory, inode: Inode): Inode {
    const index = directory.makeRoom();
    directory.write(index, inode.entry);
    directory.attach(inode, index);
    this.inodes.add(inode);
    this.bus.emit({ type: 'file', file: infoOf(inode) });
    return inode;
  }

  /** Frees the slot and the blocks of a file whose entry is gone. */
  private release(inode: Inode): void {
    this.inodes.remove(inode);
    this.bus.emit({ type: 'file-removed', slot: inode.slot });
    this.volume.table.free(inode.chain);
  }
}

/** Throws if the move is not allowed, and otherwise returns the files that it replaces. */
function checkMove(inode: Inode, source: Location, destination: Location): readonly Inode[] {
  const { directory: target, name } = destination;
  if (!inode.parent) throw new SystemError(P_EBUSY, 'the root directory cannot be moved');
  checkNamedDirectly(inode, source);
  checkPermission(inode, PERMISSION.read, 'the source is not readable');
  if (destination.inode?.entry.isDirectory) throw new SystemError(P_EISDIR);
  checkNewName(name);
  if (inode.entry.isDirectory) checkDirectoryMove(inode, destination);
  else if (destination.endsInSlash) throw new SystemError(P_ENOTDIR);
  const replaced = target.findAll(name);
  for (const old of replaced) checkFileAccess(old, PERMISSION.write);
  checkChangeable(inode.parent);
  checkChangeable(target);
  return replaced;
}

function checkDirectoryMove(inode: Inode, { directory: target, inode: old }: Location): void {
  const above = inodesDownTo(target.inode);
  if (above.includes(inode)) throw new SystemError(P_EINVAL, 'a directory cannot move into itself');
  if (old) throw new SystemError(P_ENOTDIR, 'a directory cannot replace a file');
  if (target === inode.parent) return;
  if (!inode.contents) throw new SystemError(P_EINVAL, 'a directory that cannot be entered can only be renamed');
  // A tree that another program made too deep may still move, as long as it gets no deeper.
  if (above.length >= inodesDownTo(inode).length) checkDepth(above.length + levelsIn(inode.contents));
}

/** Counts the levels of directories in a tree, its top included. */
function levelsIn(top: Directory): number {
  let levels = 0;
  for (let level = [top]; level.length > 0; levels++) {
    level = level.flatMap((directory) => directory.list().flatMap(({ contents }) => contents ?? []));
  }
  return levels;
}

function checkDepth(depth: number): void {
  if (depth > MAX_DIRECTORY_DEPTH)
    throw new SystemError(P_ENAMETOOLONG, `directories go at most ${MAX_DIRECTORY_DEPTH} deep`);
}

function checkNamedDirectly(inode: Inode, { directory }: Location): void {
  if (directory !== inode.parent) throw new SystemError(P_EINVAL, 'the path may not end in . or ..');
}

function checkChangeable({ inode }: Directory): void {
  checkPermission(inode, PERMISSION.write, 'the directory has no w permission');
}
