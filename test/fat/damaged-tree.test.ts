import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Entry } from '../../src/abi/directory-entry.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { DiskScan } from '../../src/fat/check/disk-scan.js';
import { blockOffset, emptyImage, geometryOf } from '../../src/fat/geometry.js';
import { cases } from '../support/cases.js';
import { contentsOf, findingsIn, imageWith, mount, NOW, repairedCopy, sameBytes } from '../support/disk.js';

/** a has blocks 2 and 9, a/b block 3, a/b/f blocks 4-5, c block 6, c/g block 7, a/h block 8, a/i block 10, top 11. */
const TREE = {
  a: null,
  'a/b': null,
  'a/b/f': 'f'.repeat(300),
  c: null,
  'c/g': 'g',
  'a/h': 'h',
  'a/i': 'i',
  top: 'top',
};
type Sample = ReturnType<typeof imageWith>;

/** Adds an entry called z, of a directory that starts at `first`, at a position in a block. */
const addName = ({ image }: Sample, first: number, index: number, block: number) =>
  image.set(Entry.createDirectory('z', first, NOW).bytes, 256 * block + 64 * index);

test.each<[string, boolean, (disk: Sample) => unknown]>([
  ['a/b/z: is a directory inside itself: it leads back to a', true, (disk) => addName(disk, 2, 3, 3)],
  ['a/b/z: is a directory inside itself: it leads back to a/b', true, (disk) => addName(disk, 3, 3, 3)],
  ['a/b/z: is a directory inside itself: it leads back to the root directory', true, (disk) => addName(disk, 1, 3, 3)],
  ['z: is a second name for a/b', true, (disk) => addName(disk, 3, 3, 1)],
  ['z: is a second name for c', true, (disk) => addName(disk, 6, 3, 1)],
  ['a/b: its .. points to block 6 instead of block 2', false, (disk) => disk.setFirstBlock(1, 6, 3)],
  ['c: its . points to block 0 instead of block 6', false, (disk) => disk.setFirstBlock(0, 0, 6)],
  ['a: block 9 links to block 6, which belongs to another directory', true, (disk) => disk.link(9, 6)],
  ['c: block 6 links to block 9, which belongs to another directory', true, (disk) => disk.link(6, 9)],
  ['the root directory: block 1 links to block 9, which belongs to another directory', true, (disk) => disk.link(1, 9)],
  ['a: block 9 links to block 2, which makes a loop', true, (disk) => disk.link(9, 2)],
  ['c: its entry links to block 6, which is free', true, (disk) => disk.link(6, 0)],
  ['a/b/f: block 5 links to block 4, which makes a loop', true, (disk) => disk.link(5, 4)],
  ['c/g: shares block 3 with a/b', true, (disk) => disk.link(7, 3)],
  ['c/g: shares block 11 with top', true, (disk) => disk.link(7, 11)],
  ['c: entry 3 is garbled beyond recognition', true, ({ image }) => image.fill(0xee, 256 * 6 + 192, 256 * 7)],
  ['c: entry 3 is left marked as deleted but still open', false, (disk) => disk.setMark(3, 2, 6)],
])('found, and mended without losing a file: %s', (text, damage, harm) => {
  const disk = imageWith(TREE);
  harm(disk);
  const before = disk.image.slice();
  expect(findingsIn(disk.image)).toEqual([{ damage, text }]);
  expect(mount(disk.image).space().readOnly).toBe(damage);
  expect(contentsOf(disk.image)).toMatchObject(TREE);
  expect(sameBytes(disk.image, before)).toBe(true);
  const { whole } = repairedCopy(disk.image);
  expect([findingsIn(whole), contentsOf(whole)]).toEqual([[], TREE]);
});

test('a name is repeated only within one directory', () => {
  const disk = imageWith({ d: null, 'd/a': 'first', 'd/b': 'second', a: 'top' });
  disk.setMark(3, 'a'.charCodeAt(0), 2);
  expect(findingsIn(disk.image)).toEqual([{ damage: false, text: 'd/a: entry 3 repeats the name of an earlier file' }]);
  const { whole, report } = repairedCopy(disk.image);
  expect(report).toEqual(['d: entry 3: renamed to a~1']);
  expect(contentsOf(whole)).toEqual({ d: null, 'd/a': 'first', 'd/a~1': 'second', a: 'top' });
});

test('a tree of 300 levels mounts, and can move up but not down', () => {
  const [image, geometry] = [emptyImage(4, 0), geometryOf(4, 0)];
  const last = 301;
  image.fill(0xff, 2, 2 * (last + 1));
  for (let block = 1; block <= last; block++) {
    const dots = block > 1 ? [Entry.createDirectory('.', block, NOW), Entry.createDirectory('..', block - 1, NOW)] : [];
    const entries = block < last ? [...dots, Entry.createDirectory('d', block + 1, NOW)] : dots;
    image.set(Buffer.concat(entries.map(({ bytes }) => bytes)), blockOffset(geometry, block));
  }
  const disk = mount(image);
  const deep = disk.enter('d/'.repeat(300));
  disk.rename('d/d', 'e');
  expect(disk.pathOf(deep)).toBe(`/e${'/d'.repeat(298)}`);
  expect(() => disk.rename('e', 'd/e')).toThrow('directories go at most 32 deep');
  expect(findingsIn(image)).toEqual([]);
});

test('after random harm to a tree, one repair gives a clean image with every file that could be read', () => {
  const block = fc.integer({ min: 0, max: 12 });
  const field = fc.tuple(fc.constantFrom(1, 2, 3, 6, 9), fc.nat(3), fc.constantFrom(0, 32, 36, 36, 36, 38));
  const poke = fc.oneof(
    fc.tuple(
      fc.integer({ min: 1, max: 12 }).map((entry) => 2 * entry),
      fc.oneof(block, fc.constant(0xffff)),
    ),
    fc.tuple(
      field.map(([directory, index, offset]) => 256 * directory + 64 * index + offset),
      fc.oneof({ weight: 4, arbitrary: block }, fc.nat(0xffff)),
    ),
  );
  const sound = imageWith(TREE).image;
  // Here a/b loses its `.`, and top takes the first block of the file under it. One pass of the repair is not enough.
  const cutsHiddenFile: [number, number][] = [
    [768, 1],
    [420, 4],
  ];
  const property = fc.property(fc.array(poke, { minLength: 1, maxLength: 6 }), (pokes) => {
    const image = sound.slice();
    for (const [offset, value] of pokes) new DataView(image.buffer).setUint16(offset, value, true);
    const { whole } = repairedCopy(image);
    expect(findingsIn(whole)).toEqual([]);
    expect(readableIn(whole)).toEqual(expect.arrayContaining(readableIn(image)));
  });
  fc.assert(property, { numRuns: cases(400), examples: [[cutsHiddenFile]] });
});

/** As much as can be read of each file in the tree, whatever its name and permissions are. Empty files are left out. */
function readableIn(image: Uint8Array) {
  return new DiskScan(memoryDevice(image)).files
    .filter(({ readableBytes }) => readableBytes > 0)
    .map(({ chain, readableBytes }) => {
      const blocks = chain.map((block) => image.subarray(256 * block, 256 * (block + 1)));
      return Buffer.concat(blocks).toString('latin1', 0, readableBytes);
    });
}
