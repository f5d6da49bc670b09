import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { F_READ } from '../../src/abi/constants.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { emptyImage, geometryOf } from '../../src/fat/geometry.js';
import { demoImage } from '../../src/machine/demo-disk.js';
import { imageWith, mount, NOW, pattern, readFile, writeFile } from '../support/disk.js';

const fatOf = (image: Uint8Array, count: number) =>
  Array.from({ length: count }, (_, index) => Buffer.from(image).readUInt16LE(2 * index));

test('the smallest and the largest image', () => {
  expect(geometryOf(1, 0)).toMatchObject({ blocks: 127, imageBytes: 32_768 });
  expect(geometryOf(32, 4)).toMatchObject({ blocks: 65_534, imageBytes: 268_558_336 });
});

test('a file, byte for byte', () => {
  const { image } = imageWith({ note: pattern(300) });
  const entry = Buffer.alloc(64);
  entry.write('note');
  entry.writeUInt32LE(300, 32);
  entry.set([2, 0, 1, 6], 36);
  entry.writeBigInt64LE(BigInt(NOW), 40);
  expect(fatOf(image, 5)).toEqual([0x0100, 0xffff, 3, 0xffff, 0]);
  expect(Buffer.from(image.subarray(256, 320))).toEqual(entry);
  expect(image.subarray(512, 812)).toEqual(pattern(300));
});

test('deleting marks 1, or 2 while open; the lowest block and first entry are used again', () => {
  const { image } = imageWith({ a: 'a', b: 'b', c: 'c' });
  const disk = mount(image);
  disk.unlink('a');
  disk.open('b', F_READ);
  disk.unlink('b');
  expect([image[256], image[320]]).toEqual([1, 2]);
  writeFile(disk, 'd', pattern(300));
  expect(disk.stat('d')).toMatchObject({ slot: 0, firstBlock: 2 });
  expect(fatOf(image, 6).slice(2)).toEqual([5, 0xffff, 0xffff, 0xffff]);
});

test('the directory grows by a zeroed block only when an entry does not fit', () => {
  const { image } = imageWith({ a: pattern(256), b: '', c: '', d: '' });
  const disk = mount(image);
  writeFile(disk, 'a', '');
  expect(fatOf(image, 2)[1]).toBe(0xffff);
  disk.touch('e');
  expect(fatOf(image, 3).slice(1)).toEqual([2, 0xffff]);
  expect(image.subarray(512 + 64, 768)).toEqual(new Uint8Array(192));
});

test('mv renames the entry where it stands, and keeps its reserved bytes', () => {
  const { image } = imageWith({ a: 'old', b: 'new' });
  image.fill(0xab, 320 + 48, 320 + 64);
  const disk = mount(image);
  disk.rename('b', 'a');
  expect(disk.list()).toMatchObject([{ name: 'a', slot: 1, firstBlock: 3 }]);
  expect(image.subarray(320 + 48, 320 + 64)).toEqual(new Uint8Array(16).fill(0xab));
});

test('rubbish behind the end mark does not become a file', () => {
  const { image } = imageWith({ a: '' });
  image.fill(0x41, 256 + 128, 512);
  mount(image).touch('b');
  expect(
    mount(image)
      .list()
      .map(({ name }) => name),
  ).toEqual(['a', 'b']);
});

test('adjacent blocks move in one device call', () => {
  const device = memoryDevice(emptyImage(2, 0));
  const calls: string[] = [];
  const disk = mount({
    ...device,
    read: (...args) => calls.push('read') && device.read(...args),
    write: (...args) => calls.push('write') && device.write(...args),
  });
  const file = disk.open('a', 2);
  calls.length = 0;
  disk.write(file, 0, pattern(50_000));
  expect(readFile(disk, 'a')).toEqual(pattern(50_000));
  expect(calls).toEqual(['write', 'write', 'write', 'read']);
});

test('the demo disk never changes, since saved lessons depend on it', () => {
  expect(createHash('sha256').update(demoImage()).digest('hex').slice(0, 16)).toMatchInlineSnapshot(
    `"bbefb274a36b39fc"`,
  );
});
