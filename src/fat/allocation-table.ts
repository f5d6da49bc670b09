// The file allocation table: kept in memory, and written through on every change.
import type { Bus } from '../events/bus.js';
import type { BlockDevice } from './block-device.js';
import { END_OF_CHAIN, FREE, writeFat } from './geometry.js';

export class Table {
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

  /** The lowest `count` free blocks, of which there must be enough. They stay free until they are linked. */
  findFree(count: number): number[] {
    const found: number[] = [];
    for (let from = this.lowestFree; found.length < count; from++) {
      from = this.fat.indexOf(FREE, from);
      found.push(from);
    }
    return found;
  }

  /** Appends what `findFree` returned to the chain that ends in block `after` (0 starts a chain). */
  link(owner: number, after: number, blocks: readonly number[]): void {
    if (blocks.length === 0) return;
    // The new piece is whole before anything points to it, so a crash in between only leaks it.
    this.store(blocks, (index) => blocks[index + 1] ?? END_OF_CHAIN);
    if (after !== 0) this.store([after], () => blocks[0] ?? END_OF_CHAIN);
    this.freeBlocks -= blocks.length;
    this.lowestFree = (blocks.at(-1) ?? 0) + 1;
    this.bus.emit({ type: 'blocks-linked', owner, after, blocks });
  }

  /** Frees a whole chain, which no entry may point to any more. */
  free(blocks: readonly number[]): void {
    if (blocks.length === 0) return;
    this.lowestFree = Math.min(
      this.lowestFree,
      this.store(blocks, () => FREE),
    );
    this.freeBlocks += blocks.length;
    this.bus.emit({ type: 'blocks-freed', blocks });
  }

  /** Returns the lowest block that it changed. */
  private store(blocks: readonly number[], valueAt: (index: number) => number): number {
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
