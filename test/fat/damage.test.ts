import fc from 'fast-check';
import { expect, test } from 'vitest';
import { F_READ } from '../../src/abi/constants.js';
import { SystemError } from '../../src/abi/system-error.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { NotAnImageError } from '../../src/fat/geometry.js';
import { repair } from '../../src/fat/repair.js';
import { Survey } from '../../src/fat/survey.js';
import { findingsIn, imageWith, mount, pattern, readFile, writeFile } from '../support/disk.js';

/** a has blocks 2-4, b has 5-6, and empty none. */
const sample = () => imageWith({ a: pattern(700, 1), b: pattern(400, 2), empty: '' });
type Harm = (disk: ReturnType<typeof sample>) => unknown;

/** As much of each file as can be read, by slot. */
function readable(image: Uint8Array) {
  const survey = new Survey(memoryDevice(image));
  const block = (number: number) => image.subarray(256 * number, 256 * number + 256);
  const files = survey.files.filter(({ entry }) => !entry.isDirectory);
  return new Map(
    files.map(({ slot, chain, readable: size }) => [slot, Buffer.concat(chain.map(block), size).toString('hex')]),
  );
}

function repaired(image: Uint8Array) {
  const survey = new Survey(memoryDevice(image));
  const whole = new Uint8Array(Math.max(image.length, survey.geometry.imageBytes));
  whole.set(image);
  const rescued = new Map<number, string>();
  repair(memoryDevice(whole), survey, (slot, bytes) => String(rescued.set(slot, Buffer.from(bytes).toString('hex'))));
  return { whole, kept: new Map([...readable(whole), ...rescued]) };
}

test.each<[string, Harm]>([
  ['a: block 3 links to block 2, which makes a loop', (disk) => disk.link(3, 2)],
  ['a: block 3 links to block 999, which is out of range', (disk) => disk.link(3, 999)],
  ['a: block 3 links to block 50, which is free', (disk) => disk.link(3, 50)],
  ['b: shares block 4 with a', (disk) => disk.link(5, 4)],
  ['b: shares block 1 with the root directory', (disk) => disk.link(5, 1)],
  ['b: claims 900 bytes but has 2 blocks, holding only 512', (disk) => disk.setSize(1, 900)],
  ['empty: claims 12 bytes but has 0 blocks, holding only 0', (disk) => disk.setSize(2, 12)],
  ['the root directory: block 1 links to block 1, which makes a loop', (disk) => disk.link(1, 1)],
])('damage mounts read-only and is mended: %s', (text, harm) => {
  const disk = sample();
  harm(disk);
  const before = disk.image.slice();
  expect(findingsIn(disk.image)).toContainEqual({ damage: true, text });
  expect(() => mount(disk.image).touch('new')).toThrow('read-only file system (the image is damaged)');
  expect(disk.image).toEqual(before);
  const { whole, kept } = repaired(disk.image);
  expect(findingsIn(whole)).toEqual([]);
  expect(kept).toEqual(readable(before));
});

test.each<[string, Harm]>([
  ['block 9 leaked: in use, but by no file', (disk) => disk.link(9, 0xffff)],
  ['a: blocks 3-4 leaked, past what its size needs', (disk) => disk.setSize(0, 10)],
  ['entry 0 is left marked as deleted but still open', (disk) => disk.setMark(0, 2)],
  ['b: entry 1 repeats the name of an earlier file', (disk) => disk.setMark(0, 98)],
])('only a warning, and the disk stays writable: %s', (text, harm) => {
  const disk = sample();
  harm(disk);
  expect(findingsIn(disk.image)).toContainEqual({ damage: false, text });
  writeFile(mount(disk.image), 'new', 'works');
  expect(findingsIn(repaired(disk.image).whole)).toEqual([]);
});

test.each<[string, Harm]>([
  ['an empty file that owns a block', (disk) => [disk.setFirstBlock(2, 9), disk.link(9, 0xffff)]],
  ['an empty file with first block 0xffff', (disk) => disk.setFirstBlock(2, 0xffff)],
  ["an empty file that points at another's block", (disk) => disk.setFirstBlock(2, 5)],
  ['a file of type 0', (disk) => disk.setType(1, 0)],
])('clean: %s', (_, quirk) => {
  const disk = sample();
  quirk(disk);
  expect(findingsIn(disk.image)).toEqual([]);
  const mounted = mount(disk.image);
  mounted.unlink('empty');
  expect(readFile(mounted, 'b')).toEqual(pattern(400, 2));
  expect(findingsIn(disk.image)).toEqual([]);
});

test('a cut-off image gives what it has, then P_EIO', () => {
  const image = sample().image.slice(0, 256 * 6 + 10);
  const disk = mount(image);
  expect(readFile(disk, 'b')).toEqual(pattern(266, 2));
  expect(() => disk.read(disk.open('b', F_READ), 266, new Uint8Array(1))).toThrow('damaged from byte 266 on');
  expect(readFile(mount(repaired(image).whole), 'b')).toEqual(pattern(266, 2));
});

test('repair leaves the blocks under a directory alone', () => {
  const disk = imageWith({ folder: new Uint8Array(256), inner: pattern(300) });
  disk.image.copyWithin(512, 320, 384);
  disk.setMark(1, 1);
  disk.setType(0, 2);
  disk.link(9, 0xffff);
  const { whole } = repaired(disk.image);
  expect([...whole.subarray(4, 10), ...whole.subarray(18, 20)]).toEqual([255, 255, 4, 0, 255, 255, 0, 0]);
});

test('after random harm, one repair gives a clean image with every readable byte', () => {
  const poke = fc.oneof(
    fc.tuple(
      fc.integer({ min: 1, max: 9 }).map((block) => 2 * block),
      fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 7, 200, 0xffff),
    ),
    fc.tuple(
      fc.constantFrom(0, 32, 34, 36, 38).chain((field) => fc.nat(3).map((slot) => 256 + 64 * slot + field)),
      fc.oneof(fc.nat(8), fc.nat(0xffff)),
    ),
  );
  const property = fc.property(fc.array(poke, { minLength: 1, maxLength: 6 }), (pokes) => {
    const { image } = sample();
    for (const [offset, value] of pokes) new DataView(image.buffer).setUint16(offset, value, true);
    const { whole, kept } = repaired(image);
    expect(findingsIn(whole)).toEqual([]);
    expect(kept).toEqual(readable(image));
  });
  fc.assert(property, { numRuns: 1500 });
});

test('mounting arbitrary bytes gives a disk or a clear error', () => {
  const noise = fc.uint8Array({ maxLength: 1200, size: 'max' });
  const property = fc.property(noise, fc.constantFrom('raw', 'header', 'whole'), (bytes, form) => {
    const image = form === 'whole' ? new Uint8Array(32_768) : bytes;
    image.set(bytes);
    if (form !== 'raw' && image.length > 1) image.set([0, 1]);
    try {
      const disk = mount(image);
      for (const { name } of disk.list()) disk.read(disk.open(name, F_READ), 0, new Uint8Array(600));
    } catch (error) {
      expect(error instanceof NotAnImageError || error instanceof SystemError, String(error)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 600 });
});
