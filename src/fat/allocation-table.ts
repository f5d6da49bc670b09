// The file allocation table (FAT), which chooses free blocks, links them into a file's chain and frees them again. The
// table is kept in memory, and every change is written to the device at once.
import { END_OF_CHAIN, FREE } from '../abi/fat-values.js';
import type { Bus } from '../events/bus.js';
import type { BlockDevice } from './block-device.js';
import { writeFat } from './geometry.js';

export class AllocationTable {
  freeBlocks = 0;
  /** No block below this one is free, so a search starts here. */
  private lowestFree = 1;

  constructor(
    private readonly device: BlockDevice,
    private readonly fat: Uint16Array,
    blocks: number,
    private readonly bus: Bus,
  ) {
    for (let block = 1; block <= blocks; block++) if (fat[block] === FREE) this.freeBlocks++;
  }

  /** Chooses the `count` lowest free blocks, which stay free until `link`. The caller checks that there are enough. */
  chooseFreeBlocks(count: number): number[] {
    const found: number[] = [];
    for (let from = this.lowestFree; found.length < count; from++) {
      from = this.fat.indexOf(FREE, from);
      found.push(from);
    }
    return found;
  }

  /** Appends newly chosen blocks to the chain that ends in block `after`. If `after` is 0, they start a new chain. */
  link(owner: number, after: number, blocks: readonly number[]): void {
    if (blocks.length === 0) return;
    // The new blocks are linked to each other before the old chain points to them, so a crash only leaks them.
    this.setEntries(blocks, (index) => blocks[index + 1] ?? END_OF_CHAIN);
    if (after !== 0) this.setEntries([after], () => blocks[0] ?? END_OF_CHAIN);
    this.freeBlocks -= blocks.length;
    this.lowestFree = (blocks.at(-1) ?? 0) + 1;
    this.bus.emit({ type: 'blocks-linked', owner, after, blocks });
  }

  /** Frees a whole chain. No directory entry may still point to it. */
  free(blocks: readonly number[]): void {
    if (blocks.length === 0) return;
    const lowestFreed = this.setEntries(blocks, () => FREE);
    this.lowestFree = Math.min(this.lowestFree, lowestFreed);
    this.freeBlocks += blocks.length;
    this.bus.emit({ type: 'blocks-freed', blocks });
  }

  /** Sets the FAT entry of each block, and returns the lowest block number among them. */
  private setEntries(blocks: readonly number[], valueAt: (index: number) => number): number {
    let first = Infinity;
    let last = 0;
    blocks.forEach((block, index) => {
      this.fat[block] = valueAt(index);
      first = Math.min(first, block);
      last = Math.max(last, block);
    });
    writeFat(this.device, this.fat, first, last);
    return first;
  }
}
