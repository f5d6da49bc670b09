import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { F_READ } from '../../src/abi/constants.js';
import { SystemError } from '../../src/abi/system-error.js';
import { encode } from '../../src/abi/text.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { NotAnImageError } from '../../src/fat/geometry.js';
import { cases } from '../support/cases.js';
import {
  findingsIn,
  imageWith,
  mount,
  pattern,
  readFile,
  repairedCopy,
  sameBytes,
  writeFile,
} from '../support/disk.js';
import { TestMachine } from '../support/machine.js';
import { readableBytes } from '../support/raw-image.js';

/** a has blocks 2-4, b has 5-6, and empty none. */
const sample = () => imageWith({ a: pattern(700, 1), b: pattern(400, 2), empty: '' });
type Harm = (disk: ReturnType<typeof sample>) => unknown;

function repaired(image: Uint8Array) {
  const { whole, rescued } = repairedCopy(image);
  return { whole, kept: new Map([...readableBytes(whole), ...rescued]) };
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
  expect(sameBytes(disk.image, before)).toBe(true);
  const { whole, kept } = repaired(disk.image);
  expect(findingsIn(whole)).toEqual([]);
  expect(kept).toEqual(readableBytes(before));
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
    expect(kept).toEqual(readableBytes(image));
  });
  fc.assert(property, { numRuns: cases(800) });
});

test('mounting arbitrary bytes gives a disk or a clear error', () => {
  const anything = fc.uint8Array({ maxLength: 1200, size: 'max' });
  const property = fc.property(anything, fc.constantFrom('raw', 'header', 'whole'), (bytes, form) => {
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
  fc.assert(property, { numRuns: cases(600) });
});

const contentsOf = (image: Uint8Array) => {
  const disk = mount(image);
  return Object.fromEntries(disk.list().map(({ name }) => [name, readFile(disk, name)]));
};
const noise = (length: number, seed: number) =>
  fc.sample(fc.noBias(fc.uint8Array({ min: 1, minLength: length, maxLength: length })), { seed, numRuns: 1 })[0]!;

describe('a directory that runs into data', () => {
  const others = { b: pattern(400, 2), c: new Uint8Array(), d: pattern(9) };

  test.each([
    ['text', encode('some words\n'.repeat(900))],
    ['text whose tail looks like an empty file', encode(`${'x'.repeat(2048)}tail`)],
    ['noise', noise(9000, 1)],
  ])('is cut there, and the file stays whole: %s', (_, a) => {
    const disk = imageWith({ a, ...others });
    const before = disk.image.slice();
    disk.link(1, 2);
    expect(findingsIn(disk.image)).toEqual([
      { damage: true, text: 'the root directory: block 1 links to block 2, which is no directory' },
    ]);
    expect(contentsOf(disk.image)).toEqual({ a, ...others });
    expect(sameBytes(repaired(disk.image).whole, before)).toBe(true);
  });

  test('frees the data if no file owns it, however its chain ends', () => {
    const disk = imageWith({ a: 'a', ...others });
    disk.image.fill(0x61, 256 * 20);
    for (let block = 20; block <= 127; block++) disk.link(block, block + 1);
    disk.link(1, 20);
    expect(findingsIn(disk.image).map(({ text }) => text)).toEqual([
      'the root directory: block 1 links to block 20, which is no directory',
      'blocks 20-127 leaked: in use, but by no file',
    ]);
    const { whole } = repaired(disk.image);
    expect([findingsIn(whole), contentsOf(whole)]).toEqual([[], { a: encode('a'), ...others }]);
  });
});

describe('garbled entries', () => {
  /** Enough for a directory of three blocks. */
  const files = Object.fromEntries([...'abcdefghij'].map((name, index) => [name, pattern(10, index)]));
  const spacious = () => {
    const disk = imageWith(files);
    const next = (block: number) => Buffer.from(disk.image).readUInt16LE(2 * block);
    const blocks = [1, next(1), next(next(1))];
    return { ...disk, offsetOf: (slot: number) => 256 * blocks[slot >> 2]! + 64 * (slot % 4) };
  };

  test.each([
    [[0], 'entry 0 is'],
    [[5], 'entry 5 is'],
    [[9], 'entry 9 is'],
    [[1, 4, 5, 6, 7], 'entries 1, 4-7 are'],
  ])('in slots %j cost no other file', (slots, text) => {
    const { image, offsetOf } = spacious();
    for (const slot of slots) image.fill(0xee, offsetOf(slot), offsetOf(slot) + 64);
    expect(findingsIn(image).filter(({ damage }) => damage)).toEqual([
      { damage: true, text: `the root directory: ${text} garbled beyond recognition` },
    ]);
    const { whole } = repaired(image);
    const others = Object.fromEntries(Object.entries(files).filter((_, slot) => !slots.includes(slot)));
    expect([findingsIn(whole), contentsOf(whole)]).toEqual([[], others]);
  });

  test('odd fields alone do not condemn a file', () => {
    const { image } = sample();
    for (const slot of [0, 1, 2]) image.fill(0xee, 256 + 64 * slot + 38, 256 + 64 * slot + 64);
    image.fill(0x61, 256, 256 + 32);
    expect([findingsIn(image), mount(image).list().length]).toEqual([[], 3]);
  });

  test('whatever lands in the directory, one repair gives a clean image with the untouched files', () => {
    const splash = fc.tuple(
      fc.nat(11),
      fc.nat(63),
      fc.uint8Array({ min: 3, minLength: 1, maxLength: 64, size: 'max' }),
    );
    const property = fc.property(fc.array(splash, { maxLength: 5 }), (splashes) => {
      const { image, offsetOf } = spacious();
      for (const [slot, at, bytes] of splashes) image.set(bytes.subarray(0, 64 - at), offsetOf(slot) + at);
      const { whole } = repaired(image);
      expect(findingsIn(whole)).toEqual([]);
      const disk = mount(whole);
      Object.values(files).forEach((content, slot) => {
        if (splashes.some(([hit]) => hit === slot)) return;
        expect(readFile(disk, disk.list().find((file) => file.slot === slot)!.name)).toEqual(content);
      });
    });
    fc.assert(property, { numRuns: cases(300) });
  });
});

describe('names from elsewhere', () => {
  const named = (...names: string[]) => {
    const { image } = imageWith(Object.fromEntries(names.map((_, slot) => [slot, `file ${slot}`])));
    for (const [slot, name] of names.entries()) image.set(Buffer.from(name, 'latin1'), 256 + 64 * slot);
    return image;
  };

  test.each([
    [['a\nb'], ['a_b']],
    [
      ['\x1b[2J', 'x\x81'],
      ['_[2J', 'x_'],
    ],
    [
      ['a\t', 'a\r', 'a_'],
      ['a_~1', 'a_~2', 'a_'],
    ],
    [[`\x7f${'\xe9'.repeat(30)}`], [`_${'é'.repeat(15)}`]],
  ])('a control character is a finding, and is renamed: %j', (names, mended) => {
    const image = named(...names);
    expect(findingsIn(image)[0]).toEqual({
      damage: false,
      text: expect.stringContaining('entry 0 has a control character in its name'),
    });
    const { whole } = repaired(image);
    expect(findingsIn(whole)).toEqual([]);
    expect(contentsOf(whole)).toEqual(Object.fromEntries(mended.map((name, slot) => [name, encode(`file ${slot}`)])));
  });

  test.each(['a/b', 'x'.repeat(32), '\xe9'.repeat(31), '-w', ' '])('%j is no finding, since mv reaches it', (name) => {
    const image = named(name);
    expect(findingsIn(image)).toEqual([]);
    expect(new TestMachine({ device: memoryDevice(image) }).sh(`mv '${name}' new`, 'cat new')).toBe('file 0');
  });
});
