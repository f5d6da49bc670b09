// The layout of a disk image: first the FAT, then the data blocks. The first two bytes give the sizes of both.
import { END_OF_CHAIN, FREE, ROOT_BLOCK } from '../abi/fat-values.js';
import { type BlockDevice, readPadded } from './block-device.js';

export interface Geometry {
  readonly blockSize: number;
  readonly fatBytes: number;
  /** Blocks are numbered from 1 to this. */
  readonly blocks: number;
  readonly imageBytes: number;
}

export class NotAnImageError extends Error {}

export function geometryOf(fatBlocks: number, sizeConfig: number): Geometry {
  if (!Number.isInteger(fatBlocks) || fatBlocks < 1 || fatBlocks > 32) {
    throw new RangeError('FAT_BLOCKS must be a whole number from 1 to 32');
  }
  if (!Number.isInteger(sizeConfig) || sizeConfig < 0 || sizeConfig > 4) {
    throw new RangeError('SIZE_CONFIG must be 0, 1, 2, 3 or 4, for blocks of 256 to 4096 bytes');
  }
  const blockSize = 256 << sizeConfig;
  const fatBytes = fatBlocks * blockSize;
  const blocks = Math.min(fatBytes / 2 - 1, END_OF_CHAIN - 1);
  return { blockSize, fatBytes, blocks, imageBytes: fatBytes + blocks * blockSize };
}

export function blockOffset(geometry: Geometry, block: number): number {
  return geometry.fatBytes + (block - 1) * geometry.blockSize;
}

/** Returns the only bytes of an empty image that are not zero: the header and the root directory's FAT entry. */
export function emptyImageStart(fatBlocks: number, sizeConfig: number): Uint8Array {
  return Uint8Array.of(sizeConfig, fatBlocks, 0xff, 0xff);
}

export function emptyImage(fatBlocks: number, sizeConfig: number): Uint8Array {
  const image = new Uint8Array(geometryOf(fatBlocks, sizeConfig).imageBytes);
  image.set(emptyImageStart(fatBlocks, sizeConfig));
  return image;
}

export function readFat(device: BlockDevice, { fatBytes }: Geometry): Uint16Array {
  const view = new DataView(readPadded(device, 0, fatBytes).buffer);
  const fat = new Uint16Array(fatBytes / 2);
  for (let index = 0; index < fat.length; index++) fat[index] = view.getUint16(2 * index, true);
  return fat;
}

/** Writes entries `first` to `last` in one call. */
export function writeFat(device: BlockDevice, fat: Uint16Array, first: number, last: number): void {
  const view = new DataView(new ArrayBuffer(2 * (last - first + 1)));
  for (let index = first; index <= last; index++) view.setUint16(2 * (index - first), fat[index] ?? FREE, true);
  device.write(2 * first, new Uint8Array(view.buffer));
}

/** Reads the header, or throws a NotAnImageError that says what is wrong with it. */
export function readGeometry(device: BlockDevice): Geometry {
  if (device.size < 4) throw new NotAnImageError(device.size === 0 ? 'it is empty' : 'it is too short');
  const [sizeConfig = 0, fatBlocks = 0] = readPadded(device, 0, 2);
  if (sizeConfig > 4 || fatBlocks < 1 || fatBlocks > 32)
    throw new NotAnImageError('its first two bytes are no PennFAT header');
  const geometry = geometryOf(fatBlocks, sizeConfig);
  // Two bytes prove little (fonts start with 00 01 too), so a file of the wrong size needs a believable FAT.
  if (device.size !== geometry.imageBytes && !looksLikeAFat(readFat(device, geometry), geometry)) {
    throw new NotAnImageError('neither its size nor its FAT fits its header');
  }
  return geometry;
}

function looksLikeAFat(fat: Uint16Array, { blocks }: Geometry): boolean {
  const links = fat.subarray(1).filter((next) => next !== FREE && next !== END_OF_CHAIN);
  const validLinks = new Set(links.filter((next) => next > ROOT_BLOCK && next <= blocks));
  return fat[ROOT_BLOCK] !== FREE && fat.includes(END_OF_CHAIN) && validLinks.size >= 0.9 * links.length;
}

/** Calls `transfer` once for each extent (a row of adjacent blocks) in `length` bytes of a chain from `position`. */
export function forEachExtent(
  geometry: Geometry,
  chain: readonly number[],
  position: number,
  length: number,
  transfer: (offset: number, from: number, to: number) => void,
): void {
  const { blockSize } = geometry;
  for (let done = 0; done < length; ) {
    const index = Math.floor((position + done) / blockSize);
    const first = chain[index] ?? 0;
    const skip = (position + done) % blockSize;
    let count = 1;
    while (count * blockSize - skip < length - done && chain[index + count] === first + count) count++;
    const end = Math.min(length, done + count * blockSize - skip);
    transfer(blockOffset(geometry, first) + skip, done, end);
    done = end;
  }
}
