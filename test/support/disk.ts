import { F_READ, F_WRITE } from '../../src/abi/constants.js';
import { encode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { type BlockDevice, memoryDevice } from '../../src/fat/block-device.js';
import { DiskScan } from '../../src/fat/check/disk-scan.js';
import { repair } from '../../src/fat/check/repair.js';
import { Filesystem } from '../../src/fat/filesystem.js';
import { emptyImage } from '../../src/fat/geometry.js';

/** 21 December 2026, 09:47:43 UTC. */
export const NOW = 1_797_846_463;

export const mount = (image: Uint8Array | BlockDevice) =>
  new Filesystem(image instanceof Uint8Array ? memoryDevice(image) : image, new Bus(), () => NOW);

export const findingsIn = (image: Uint8Array) => new DiskScan(memoryDevice(image)).findings;

/** Repairs a copy of the image. `rescued` has, in hex by slot, the files that there was no room for. */
export function repairedCopy(image: Uint8Array) {
  const scan = new DiskScan(memoryDevice(image));
  const whole = new Uint8Array(Math.max(image.length, scan.geometry.imageBytes));
  whole.set(image);
  const rescued = new Map<number, string>();
  const save = (slot: number, bytes: Uint8Array) => String(rescued.set(slot, Buffer.from(bytes).toString('hex')));
  return { whole, rescued, report: repair(memoryDevice(whole), scan, save) };
}

export const pattern = (length: number, salt = 0) =>
  Uint8Array.from({ length }, (_, index) => 1 + ((index * 7 + salt) % 253));

export function writeFile(disk: Filesystem, name: string, content: string | Uint8Array) {
  const file = disk.open(name, F_WRITE);
  disk.write(file, 0, typeof content === 'string' ? encode(content) : content);
  disk.close(file, F_WRITE);
}

export function readFile(disk: Filesystem, name: string) {
  const file = disk.open(name, F_READ);
  const buffer = new Uint8Array(file.entry.size);
  const count = disk.read(file, 0, buffer);
  disk.close(file, F_READ);
  return buffer.subarray(0, count);
}

/** Writes a file that leaves only `free` blocks free. */
export function fill(disk: Filesystem, path: string, free = 0) {
  disk.touch(path);
  const { freeBlocks, blockSize } = disk.space();
  writeFile(disk, path, new Uint8Array((freeBlocks - free) * blockSize));
}

/** Every file's bytes as Latin-1 by path, with null for a directory. */
export function contentsOf(image: Uint8Array) {
  const disk = mount(image);
  const contents: Record<string, string | null> = {};
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const { name, type, blocks } of disk.list(prefix || '.')) {
      const path = prefix + name;
      contents[path] = type === 2 ? null : Buffer.from(readFile(disk, path)).toString('latin1');
      if (type === 2 && blocks > 0) prefixes.push(`${path}/`);
    }
  }
  return contents;
}

/** This is much quicker than `toEqual` on a whole image. */
export const sameBytes = (first: Uint8Array, second: Uint8Array) => Buffer.compare(first, second) === 0;

/**
 * The smallest image, with these files in it, and a way to its raw fields. A null makes a directory. The fields are
 * named by the entry's position in a block, which is block 1 unless another is given. A block has four entries.
 */
export function imageWith(files: Record<string, string | Uint8Array | null>) {
  const image = emptyImage(1, 0);
  const disk = mount(image);
  for (const [path, content] of Object.entries(files)) {
    if (content === null) disk.mkdir(path);
    else writeFile(disk, path, content);
  }
  const view = new DataView(image.buffer);
  return {
    image,
    link: (block: number, next: number) => view.setUint16(2 * block, next, true),
    setSize: (index: number, size: number, block = 1) => view.setUint32(256 * block + 64 * index + 32, size, true),
    setFirstBlock: (index: number, first: number, block = 1) =>
      view.setUint16(256 * block + 64 * index + 36, first, true),
    setType: (index: number, type: number, block = 1) => view.setUint8(256 * block + 64 * index + 38, type),
    setMark: (index: number, mark: number, block = 1) => view.setUint8(256 * block + 64 * index, mark),
  };
}

/** A device whose reads or writes fail once `fails` says so. */
export function failingDevice(image = emptyImage(1, 0)) {
  const inner = memoryDevice(image);
  const fails = { read: false, write: false };
  const guard = (kind: 'read' | 'write') => (offset: number, bytes: Uint8Array) => {
    if (fails[kind]) throw new Error('the cable came loose');
    inner[kind](offset, bytes);
  };
  return { fails, device: { ...inner, read: guard('read'), write: guard('write') } };
}
