// The root directory, which is a row of 64-byte slots with one file's entry in each. Files are looked up here by name.
import type { Bus } from '../events/bus.js';
import { type FileInfo, OWNER } from '../events/disk-events.js';
import type { DiskScan } from './disk-scan.js';
import { ENTRY_BYTES, type Entry, type EntryChanges, MARK } from './entry.js';
import type { Volume } from './volume.js';

/** The one in-memory copy of a file, which all its descriptors share. */
export interface Inode {
  readonly slot: number;
  entry: Entry;
  /** The name is kept here too, because deleting a file overwrites the first byte of the name in its entry. */
  name: string;
  /** The file's block numbers, in order. */
  chain: number[];
  /** The offset at which a damaged file stops being readable, or Infinity for a sound file. */
  readonly damagedFrom: number;
  openCount: number;
  hasWriter: boolean;
}

export const isUnlinked = (inode: Inode): boolean => inode.entry.mark === MARK.deletedButOpen;

export function infoOf(inode: Inode): FileInfo {
  const { size, type, permissions, mtime } = inode.entry;
  const { slot, name, chain } = inode;
  return { slot, name, size, firstBlock: chain[0] ?? 0, type, permissions, mtime, unlinked: isUnlinked(inode) };
}

export class Directory {
  /** Every slot before the directory's end mark. The slot of a deleted file is undefined. */
  private readonly slots: (Inode | undefined)[];
  /** An image that another program wrote can hold one name twice. `find` then returns the first. */
  private readonly byName = new Map<string, Inode[]>();
  private readonly chain: number[];
  private usedSlots = 0;
  /** No slot below this one is free, so a search starts here. */
  private lowestFreeSlot = 0;
  /** True once we have added a block to the directory, since only zeros then follow the end mark. */
  private tailIsBlank = false;

  constructor(
    private readonly volume: Volume,
    scan: DiskScan,
    private readonly bus: Bus,
  ) {
    this.chain = scan.rootChain;
    this.slots = scan.entries.map(() => undefined);
    for (const { slot, entry, chain, readableBytes } of scan.files) {
      this.addInode(slot, entry, chain, readableBytes < entry.size ? readableBytes : Infinity);
    }
  }

  get freeSlots(): number {
    return this.capacity - this.usedSlots;
  }

  private get capacity(): number {
    return (this.chain.length * this.volume.geometry.blockSize) / ENTRY_BYTES;
  }

  list(): Inode[] {
    return this.slots.filter((inode): inode is Inode => inode !== undefined && !isUnlinked(inode));
  }

  find(name: string): Inode | undefined {
    return this.byName.get(name)?.[0];
  }

  findAll(name: string): readonly Inode[] {
    return [...(this.byName.get(name) ?? [])];
  }

  add(entry: Entry): Inode {
    const freeSlot = this.slots.indexOf(undefined, this.lowestFreeSlot);
    const slot = freeSlot < 0 ? this.slots.length : freeSlot;
    if (slot === this.capacity) {
      this.writeSlot(slot, new Uint8Array(this.volume.geometry.blockSize));
      this.tailIsBlank = true;
    } else if (freeSlot < 0 && slot + 1 < this.capacity && !this.tailIsBlank) this.ensureEndAt(slot + 1);
    this.writeSlot(slot, entry.bytes);
    this.lowestFreeSlot = slot + 1;
    const inode = this.addInode(slot, entry, [], Infinity);
    this.bus.emit({ type: 'file', file: infoOf(inode) });
    return inode;
  }

  update(inode: Inode, changes: EntryChanges): void {
    const entry = inode.entry.with(changes);
    this.writeSlot(inode.slot, entry.bytes);
    inode.entry = entry;
    if (changes.firstBlock === 0) inode.chain = [];
    if (changes.name !== undefined || changes.mark !== undefined) this.removeFromIndex(inode);
    if (changes.name !== undefined) {
      inode.name = changes.name;
      this.addToIndex(inode);
    }
    this.bus.emit({ type: 'file', file: infoOf(inode) });
  }

  /** Changes the entry on the device but not in memory. The caller must then call `update` with the same changes. */
  writeAhead(inode: Inode, changes: EntryChanges): void {
    this.volume.writeAhead(this.chain, inode.slot * ENTRY_BYTES, inode.entry.with(changes).bytes);
  }

  remove(inode: Inode): void {
    this.writeSlot(inode.slot, inode.entry.with({ mark: MARK.deleted }).bytes);
    this.removeFromIndex(inode);
    this.slots[inode.slot] = undefined;
    this.usedSlots--;
    this.lowestFreeSlot = Math.min(this.lowestFreeSlot, inode.slot);
    this.bus.emit({ type: 'file-removed', slot: inode.slot });
  }

  /** Other implementations leave rubbish behind the end mark, which must not turn into files when the mark moves. */
  private ensureEndAt(slot: number): void {
    const mark = new Uint8Array(1);
    this.volume.read(this.chain, slot * ENTRY_BYTES, mark);
    if (mark[0] !== MARK.end) this.writeSlot(slot, Uint8Array.of(MARK.end));
  }

  private writeSlot(slot: number, bytes: Uint8Array): void {
    this.volume.write(OWNER.root, this.chain, slot * ENTRY_BYTES, bytes);
  }

  private addInode(slot: number, entry: Entry, chain: number[], damagedFrom: number): Inode {
    const inode = { slot, entry, name: entry.name, chain, damagedFrom, openCount: 0, hasWriter: false };
    this.slots[slot] = inode;
    this.usedSlots++;
    this.addToIndex(inode);
    return inode;
  }

  private addToIndex(inode: Inode): void {
    const sameName = this.byName.get(inode.name);
    if (sameName) sameName.push(inode);
    else this.byName.set(inode.name, [inode]);
  }

  private removeFromIndex(inode: Inode): void {
    const others = this.byName.get(inode.name)?.filter((other) => other !== inode) ?? [];
    if (others.length > 0) this.byName.set(inode.name, others);
    else this.byName.delete(inode.name);
  }
}
