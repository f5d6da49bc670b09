// The root directory: its slots, an index of names, and the writing of entries.
import type { Bus } from '../events/bus.js';
import { type FileInfo, OWNER } from '../events/disk-events.js';
import { ENTRY_BYTES, type Entry, type EntryChanges, MARK } from './entry.js';
import type { Survey } from './disk-scan.js';
import type { Volume } from './volume.js';

/** The one in-memory copy of a file, which all its descriptors share. */
export interface Inode {
  readonly slot: number;
  entry: Entry;
  /** Kept here because deleting overwrites the name's first byte in the entry. */
  name: string;
  chain: number[];
  /** Where a damaged file stops being readable. */
  readonly brokenAt: number;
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
  /** Up to the end mark; a deleted entry is a hole. */
  private readonly slots: (Inode | undefined)[];
  /** A list, because images from elsewhere can hold one name twice. The first is the one that is found. */
  private readonly byName = new Map<string, Inode[]>();
  private readonly chain: number[];
  private usedSlots = 0;
  /** No slot below this one is a hole. */
  private lowestHole = 0;
  /** We added the last block ourselves, so only zeros follow the end mark. */
  private tailIsBlank = false;

  constructor(
    private readonly volume: Volume,
    survey: Survey,
    private readonly bus: Bus,
  ) {
    this.chain = survey.rootChain;
    this.slots = survey.entries.map(() => undefined);
    for (const { slot, entry, chain, readable } of survey.files) {
      this.adopt(slot, entry, chain, readable < entry.size ? readable : Infinity);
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
    const hole = this.slots.indexOf(undefined, this.lowestHole);
    const slot = hole < 0 ? this.slots.length : hole;
    if (slot === this.capacity) {
      this.store(slot, new Uint8Array(this.volume.geometry.blockSize));
      this.tailIsBlank = true;
    } else if (hole < 0 && slot + 1 < this.capacity && !this.tailIsBlank) this.ensureEndAt(slot + 1);
    this.store(slot, entry.bytes);
    this.lowestHole = slot + 1;
    const inode = this.adopt(slot, entry, [], Infinity);
    this.bus.emit({ type: 'file', file: infoOf(inode) });
    return inode;
  }

  update(inode: Inode, changes: EntryChanges): void {
    const entry = inode.entry.with(changes);
    this.store(inode.slot, entry.bytes);
    inode.entry = entry;
    if (changes.firstBlock === 0) inode.chain = [];
    if (changes.name !== undefined || changes.mark !== undefined) this.unindex(inode);
    if (changes.name !== undefined) {
      inode.name = changes.name;
      this.index(inode);
    }
    this.bus.emit({ type: 'file', file: infoOf(inode) });
  }

  /** Changes the entry on the device only. The same `update` must follow. */
  writeAhead(inode: Inode, changes: EntryChanges): void {
    this.volume.writeAhead(this.chain, inode.slot * ENTRY_BYTES, inode.entry.with(changes).bytes);
  }

  remove(inode: Inode): void {
    this.store(inode.slot, inode.entry.with({ mark: MARK.deleted }).bytes);
    this.unindex(inode);
    this.slots[inode.slot] = undefined;
    this.usedSlots--;
    this.lowestHole = Math.min(this.lowestHole, inode.slot);
    this.bus.emit({ type: 'file-removed', slot: inode.slot });
  }

  /** Other implementations leave rubbish behind the end mark, which must not turn into files when the mark moves. */
  private ensureEndAt(slot: number): void {
    const mark = new Uint8Array(1);
    this.volume.read(this.chain, slot * ENTRY_BYTES, mark);
    if (mark[0] !== MARK.end) this.store(slot, Uint8Array.of(MARK.end));
  }

  private store(slot: number, bytes: Uint8Array): void {
    this.volume.write(OWNER.root, this.chain, slot * ENTRY_BYTES, bytes);
  }

  private adopt(slot: number, entry: Entry, chain: number[], brokenAt: number): Inode {
    const inode = { slot, entry, name: entry.name, chain, brokenAt, openCount: 0, hasWriter: false };
    this.slots[slot] = inode;
    this.usedSlots++;
    this.index(inode);
    return inode;
  }

  private index(inode: Inode): void {
    const namesakes = this.byName.get(inode.name);
    if (namesakes) namesakes.push(inode);
    else this.byName.set(inode.name, [inode]);
  }

  private unindex(inode: Inode): void {
    const others = this.byName.get(inode.name)?.filter((other) => other !== inode) ?? [];
    if (others.length > 0) this.byName.set(inode.name, others);
    else this.byName.delete(inode.name);
  }
}
