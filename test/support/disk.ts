import { F_READ, F_WRITE } from '../../src/abi/constants.js';
import { encode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { type BlockDevice, memoryDevice } from '../../src/fat/block-device.js';
import { DiskScan } from '../../src/fat/disk-scan.js';
import { Filesystem } from '../../src/fat/filesystem.js';
import { emptyImage } from '../../src/fat/geometry.js';

/** 21 December 2026, 09:47:43 UTC. */
export const NOW = 1_797_846_463;

export const mount = (image: Uint8Array | BlockDevice) =>
  new Filesystem(image instanceof Uint8Array ? memoryDevice(image) : image, new Bus(), () => NOW);

export const findingsIn = (image: Uint8Array) => new DiskScan(memoryDevice(image)).findings;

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

/** The smallest image, with these files in it, and a way to its raw fields. Up to four entries lie in block 1. */
export function imageWith(files: Record<string, string | Uint8Array>) {
  const image = emptyImage(1, 0);
  const disk = mount(image);
  for (const [name, content] of Object.entries(files)) writeFile(disk, name, content);
  const view = new DataView(image.buffer);
  return {
    image,
    link: (block: number, next: number) => view.setUint16(2 * block, next, true),
    setSize: (slot: number, size: number) => view.setUint32(256 + 64 * slot + 32, size, true),
    setFirstBlock: (slot: number, block: number) => view.setUint16(256 + 64 * slot + 36, block, true),
    setType: (slot: number, type: number) => view.setUint8(256 + 64 * slot + 38, type),
    setMark: (slot: number, mark: number) => view.setUint8(256 + 64 * slot, mark),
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
