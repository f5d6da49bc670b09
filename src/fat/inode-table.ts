// The inode table holds the inode of every file on a mounted disk. It exists only in memory, and is built at mount.
import { Entry } from '../abi/directory-entry.js';
import { ROOT_BLOCK } from '../abi/fat-values.js';
import type { Bus } from '../events/bus.js';
import { OWNER } from '../events/disk-events.js';
import type { DiskScan } from './check/disk-scan.js';
import { Directory, type Inode } from './directory.js';
import { newInode } from './inode.js';
import type { Volume } from './volume.js';

export class InodeTable {
  /** No entry on the disk describes the root, so its inode has a made-up one. */
  readonly root: Inode;
  private readonly slots: (Inode | undefined)[] = [];
  /** No slot below this one is free, so a search starts here. */
  private lowestFree = 0;

  constructor(scan: DiskScan, volume: Volume, bus: Bus) {
    this.root = newInode(OWNER.root, Entry.createDirectory('/', ROOT_BLOCK, 0), scan.root.chain);
    for (const { slot, entry, chain, readableBytes } of scan.files) {
      this.add(newInode(slot, entry, chain, readableBytes < entry.size ? readableBytes : Infinity));
    }
    for (const { file, entries, files } of scan.directories) {
      const inode = (file && this.slots[file.slot]) ?? this.root;
      inode.contents = new Directory(inode, entries.length, volume, bus);
      for (const { slot, index } of files) {
        const child = this.slots[slot];
        if (child) inode.contents.attach(child, index);
      }
    }
  }

  list(): Inode[] {
    return this.slots.filter((inode) => inode !== undefined);
  }

  /** Returns the lowest free slot, which stays free until `add`. */
  chooseFreeSlot(): number {
    while (this.slots[this.lowestFree]) this.lowestFree++;
    return this.lowestFree;
  }

  add(inode: Inode): void {
    this.slots[inode.slot] = inode;
  }

  remove({ slot }: Inode): void {
    this.slots[slot] = undefined;
    this.lowestFree = Math.min(this.lowestFree, slot);
  }
}
