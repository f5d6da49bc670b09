// Reads chains and directory entries from an image that may be damaged, so it trusts no link.
import { DOT_NAMES, ENTRY_BYTES, type Entry, entriesIn } from '../../abi/directory-entry.js';
import { END_OF_CHAIN, FREE } from '../../abi/fat-values.js';
import { type BlockDevice, readPadded } from '../block-device.js';
import { blockOffset, type Geometry, readFat, readGeometry } from '../geometry.js';

interface FollowedChain {
  readonly chain: number[];
  /** What is wrong with the link at which the chain stops, unless it ends as it should. */
  readonly fault?: string;
}

/** The blocks that a subdirectory's `.` and `..` point to. */
interface Dots {
  readonly self: number;
  readonly parent: number;
}

export class RawDisk {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;

  constructor(private readonly device: BlockDevice) {
    this.geometry = readGeometry(device);
    this.fat = readFat(device, this.geometry);
  }

  followChain(first: number): FollowedChain {
    const seen = new Set<number>();
    for (let block = first, from = 'its entry'; ; from = `block ${block}`, block = this.fat[block] ?? FREE) {
      const fault = this.faultInLink(block, seen);
      if (fault) return { chain: [...seen], fault: `${from} links to block ${block}, ${fault}` };
      seen.add(block);
      if (this.fat[block] === END_OF_CHAIN) return { chain: [...seen] };
    }
  }

  private faultInLink(block: number, seen: ReadonlySet<number>): string | undefined {
    if (block < 1 || block > this.geometry.blocks) return 'which is out of range';
    if (this.fat[block] === FREE) return 'which is free';
    return seen.has(block) ? 'which makes a loop' : undefined;
  }

  /** Returns how many bytes of a chain can be read before reaching one that is missing from a truncated image. */
  bytesPresent(chain: readonly number[]): number {
    const { blockSize } = this.geometry;
    const room = (block: number): number => Math.max(0, this.device.size - blockOffset(this.geometry, block));
    const cut = chain.findIndex((block) => room(block) < blockSize);
    return cut < 0 ? chain.length * blockSize : cut * blockSize + room(chain[cut] ?? 0);
  }

  entriesOf(chain: readonly number[]): Entry[] {
    const { blockSize } = this.geometry;
    const entries: Entry[] = [];
    for (const block of chain) {
      const bytes = readPadded(this.device, blockOffset(this.geometry, block), blockSize);
      const found = entriesIn(bytes);
      entries.push(...found);
      if (found.length * ENTRY_BYTES < blockSize) break;
    }
    return entries;
  }

  /** Returns undefined unless the block starts with `.` and `..`, as the first block of a subdirectory does. */
  dotsIn(block: number): Dots | undefined {
    if (block < 1 || block > this.geometry.blocks) return undefined;
    const bytes = readPadded(this.device, blockOffset(this.geometry, block), DOT_NAMES.length * ENTRY_BYTES);
    const [self, parent] = entriesIn(bytes).filter(
      (entry, index) => entry.isDirectory && entry.name === DOT_NAMES[index],
    );
    return self && parent && { self: self.firstBlock, parent: parent.firstBlock };
  }
}
