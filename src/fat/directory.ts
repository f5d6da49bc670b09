// A directory is a row of 64-byte entries, in which files are looked up by name. The root differs from the other
// directories only in that it does not start with `.` and `..`.
import { DOT_NAMES, ENTRY_BYTES, Entry, type EntryChanges, MARK } from '../abi/directory-entry.js';
import type { Bus } from '../events/bus.js';
import { type FileInfo, OWNER } from '../events/disk-events.js';
import type { Volume } from './volume.js';

/** The one in-memory copy of a file or a directory, which all its descriptors share. */
export interface Inode {
  /** Its place in the inode table, which it keeps when it moves. The root's is `OWNER.root`. */
  readonly slot: number;
  entry: Entry;
  /** The name is kept here too, because deleting a file overwrites the first byte of the name in its entry. */
  name: string;
  /** The directory that holds its entry, and the entry's position there. No directory holds the root. */
  parent: Directory | undefined;
  index: number;
  /** This is set for a directory that can be entered. */
  contents: Directory | undefined;
  /** The file's block numbers, in order. */
  chain: number[];
  /** The offset at which a damaged file stops being readable, or Infinity for a sound file. */
  readonly damagedFrom: number;
  /** How often a file is open, or how many processes have a directory as their working directory. */
  openCount: number;
  hasWriter: boolean;
}

export const isUnlinked = (inode: Inode): boolean => inode.entry.mark === MARK.deletedButOpen;

export function infoOf(inode: Inode): FileInfo {
  const { size, type, permissions, mtime } = inode.entry;
  const { slot, index, name, chain } = inode;
  return {
    slot,
    directory: inode.parent?.inode.slot ?? OWNER.root,
    index,
    name,
    size,
    firstBlock: chain[0] ?? 0,
    type,
    permissions,
    mtime,
    unlinked: isUnlinked(inode),
    canEnter: inode.contents !== undefined,
  };
}

export class Directory {
  /** The file at each position before the end mark. It is undefined for a deleted file, and for `.` and `..`. */
  private readonly files: (Inode | undefined)[];
  /** An image that another program wrote can hold one name twice. `find` then returns the first. */
  private readonly byName = new Map<string, Inode[]>();
  private usedEntries: number;
  /** No position below this one is free, so a search starts here. */
  private lowestFree: number;
  /** True once we have added a block to the directory, since only zeros then follow the end mark. */
  private tailIsBlank = false;

  /** `length` is the number of entries before the end mark. */
  constructor(
    readonly inode: Inode,
    length: number,
    private readonly volume: Volume,
    private readonly bus: Bus,
  ) {
    this.files = Array.from({ length }, () => undefined);
    this.usedEntries = inode.slot === OWNER.root ? 0 : DOT_NAMES.length;
    this.lowestFree = this.usedEntries;
  }

  get freeEntries(): number {
    return this.capacity - this.usedEntries;
  }

  get holdsDeletedFile(): boolean {
    return this.files.some((inode) => inode && isUnlinked(inode));
  }

  private get entriesPerBlock(): number {
    return this.volume.geometry.blockSize / ENTRY_BYTES;
  }

  private get capacity(): number {
    return this.inode.chain.length * this.entriesPerBlock;
  }

  list(): Inode[] {
    return this.files.filter((inode): inode is Inode => inode !== undefined && !isUnlinked(inode));
  }

  find(name: string): Inode | undefined {
    return this.byName.get(name)?.[0];
  }

  findAll(name: string): readonly Inode[] {
    return [...(this.byName.get(name) ?? [])];
  }

  /** Returns the block that holds the entry at a position. */
  blockAt(index: number): number {
    return this.inode.chain[Math.floor(index / this.entriesPerBlock)] ?? 0;
  }

  /** Returns the first free position, and adds a block if there is none. The position stays free until `attach`. */
  makeRoom(): number {
    const free = this.files.indexOf(undefined, this.lowestFree);
    const index = free < 0 ? this.files.length : free;
    if (index === this.capacity) {
      this.writeBytes(index, new Uint8Array(this.volume.geometry.blockSize));
      this.tailIsBlank = true;
    } else if (free < 0 && index + 1 < this.capacity && !this.tailIsBlank) this.ensureEndAt(index + 1);
    this.lowestFree = index;
    return index;
  }

  /** Writes an entry to the device, and changes nothing in memory. */
  write(index: number, entry: Entry): void {
    this.writeBytes(index, entry.bytes);
  }

  /** Notes in memory that the entry at `index` is this inode's. */
  attach(inode: Inode, index: number): void {
    inode.parent = this;
    inode.index = index;
    this.files[index] = inode;
    this.usedEntries++;
    this.addName(inode);
  }

  /** Notes in memory that the inode's position is free. */
  detach(inode: Inode): void {
    this.removeName(inode);
    this.files[inode.index] = undefined;
    this.usedEntries--;
    this.lowestFree = Math.min(this.lowestFree, inode.index);
  }

  update(inode: Inode, changes: EntryChanges): void {
    const entry = inode.entry.with(changes);
    this.write(inode.index, entry);
    inode.entry = entry;
    if (changes.firstBlock === 0) inode.chain = [];
    if (changes.name !== undefined || changes.mark !== undefined) this.removeName(inode);
    if (changes.name !== undefined) {
      inode.name = changes.name;
      this.addName(inode);
    }
    this.bus.emit({ type: 'file', file: infoOf(inode) });
  }

  /** Changes the entry on the device but not in memory. The caller must then call `update` with the same changes. */
  writeAhead(inode: Inode, changes: EntryChanges): void {
    this.volume.writeAhead(this.inode.chain, inode.index * ENTRY_BYTES, inode.entry.with(changes).bytes);
  }

  remove(inode: Inode): void {
    this.write(inode.index, inode.entry.with({ mark: MARK.deleted }));
    this.detach(inode);
  }

  /** Points this subdirectory's `..` at another directory. */
  writeParent(parent: Directory): void {
    const index = DOT_NAMES.indexOf('..');
    this.write(index, this.read(index).with({ firstBlock: parent.blockAt(0) }));
  }

  /** Other implementations leave rubbish behind the end mark, which must not turn into files when the mark moves. */
  private ensureEndAt(index: number): void {
    if (this.read(index).mark !== MARK.end) this.writeBytes(index, Uint8Array.of(MARK.end));
  }

  private read(index: number): Entry {
    const bytes = new Uint8Array(ENTRY_BYTES);
    this.volume.read(this.inode.chain, index * ENTRY_BYTES, bytes);
    return new Entry(bytes);
  }

  private writeBytes(index: number, bytes: Uint8Array): void {
    this.volume.write(this.inode.slot, this.inode.chain, index * ENTRY_BYTES, bytes);
  }

  private addName(inode: Inode): void {
    const sameName = this.byName.get(inode.name);
    if (sameName) sameName.push(inode);
    else this.byName.set(inode.name, [inode]);
  }

  private removeName(inode: Inode): void {
    const others = this.byName.get(inode.name)?.filter((other) => other !== inode) ?? [];
    if (others.length > 0) this.byName.set(inode.name, others);
    else this.byName.delete(inode.name);
  }
}
