import { expect, test } from 'vitest';
import { F_READ } from '../../src/abi/constants.js';
import { decode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { Filesystem } from '../../src/fat/filesystem.js';
import { emptyImage } from '../../src/fat/geometry.js';
import {
  contentsOf,
  fill,
  findingsIn,
  imageWith,
  mount,
  NOW,
  readFile,
  repairedCopy,
  sameBytes,
} from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

/** `cuts` gets a copy of the image after each write. */
function mountWithCuts(image: Uint8Array) {
  const device = memoryDevice(image);
  const cuts: Uint8Array[] = [];
  const disk = mount({ ...device, write: (offset, bytes) => [device.write(offset, bytes), cuts.push(image.slice())] });
  return { disk, cuts };
}

test.each([
  ['a', 'b', false],
  ['b', 'a', false],
  ['a', 'b', true],
  ['b', 'a', true],
])('a cut after any write of mv %s %s (open: %s) leaves one of the two under the new name', (from, to, isOpen) => {
  const { image } = imageWith({ a: 'a', b: 'b' });
  const { disk, cuts } = mountWithCuts(image);
  if (isOpen) disk.open(to, F_READ);
  disk.rename(from, to);
  expect(cuts.length).toBeGreaterThan(1);
  for (const cut of cuts) {
    expect(['a', 'b']).toContain(decode(readFile(mount(cut), to)));
    expect(findingsIn(cut).filter(({ damage }) => damage)).toEqual([]);
  }
  expect(decode(readFile(mount(image), to))).toBe(from);
});

/** The directory `full` has no free entry, and `roomy` has one. */
const TREE = {
  full: null,
  'full/old': 'the old file',
  'full/empty': null,
  roomy: null,
  'roomy/old': 'another old file',
  d: null,
  'd/e': null,
  'd/e/deep': 'a deep file',
  'd/f': 'three blocks '.repeat(50),
};

test.each([
  ['mkdir roomy/new', 1],
  ['mkdir full/new', 2],
  ['rmdir full/empty', 0],
  ['rename d/f roomy/new', 0],
  ['rename d/f roomy/old', 0],
  ['rename d/f full/new', 1],
  ['rename d/f full/old', 0],
  ['rename d/f full/old', 9],
  ['rename roomy/old new', 9],
  ['rename d roomy/new', 0],
  ['rename d full/new', 1],
  ['rename d/e new', 1],
])('a cut after any write of %s with %i free blocks leaves every file reachable, and can be repaired', (line, free) => {
  const [call, from, to] = line.split(' ');
  const { image } = imageWith(TREE);
  fill(mount(image), 'filler', free);
  const before = contentsOf(image);
  const { disk, cuts } = mountWithCuts(image);
  if (call === 'rename') disk.rename(from, to);
  else disk[call as 'mkdir' | 'rmdir'](from);
  expect([cuts.length > 1, findingsIn(image)]).toEqual([true, []]);

  for (const cut of cuts) {
    const { whole, rescued } = repairedCopy(cut);
    expect([findingsIn(whole), rescued.size]).toEqual([[], 0]);
    if (call !== 'rename') expect(findingsIn(cut).filter(({ damage }) => damage)).toEqual([]);
    for (const found of [contentsOf(cut), contentsOf(whole)]) {
      for (const [path, content] of Object.entries(before)) {
        if (path === to) expect([content, before[from], undefined]).toContain(found[path]);
        else if (call === 'rename') {
          const places = [path, path.replace(from, to), path.replace(from, `${to}~1`)];
          expect(
            places.map((place) => found[place]),
            path,
          ).toContain(content);
        } else if (path !== from) expect(found[path], path).toBe(content);
      }
    }
  }
});

test('mv onto a file reports the deletion and then the renaming, and nothing else', () => {
  const bus = new Bus();
  const disk = new Filesystem(memoryDevice(imageWith({ a: 'a', b: 'b' }).image), bus, () => NOW, 4096);
  const types: string[] = [];
  bus.subscribe(({ type }) => types.push(type));
  disk.rename('a', 'b');
  const write = ['disk-bytes', 'blocks-written'];
  expect(types).toEqual([...write, 'file-removed', 'blocks-freed', ...write, 'file']);
});

test('a refused mv writes nothing', () => {
  const { image } = imageWith({ a: 'a', b: 'b' });
  const disk = mount(image);
  disk.chmod('b', 4);
  const before = image.slice();
  expect(() => disk.rename('a', 'b')).toThrow('permission denied');
  expect(sameBytes(image, before)).toBe(true);
});

test("after logout, the files survive the loss of the host's cache", () => {
  const cache = emptyImage(1, 0);
  const platter = cache.slice();
  const machine = new TestMachine({ device: { ...memoryDevice(cache), sync: () => platter.set(cache) } });
  machine.sh('echo kept > f', 'logout');
  expect(decode(readFile(mount(platter), 'f'))).toBe('kept\n');
});
