import { expect, test } from 'vitest';
import { F_READ } from '../../src/abi/constants.js';
import { decode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { Filesystem } from '../../src/fat/filesystem.js';
import { emptyImage } from '../../src/fat/geometry.js';
import { findingsIn, imageWith, mount, NOW, readFile } from '../support/disk.js';
import { TestMachine } from '../support/machine.js';

test.each([
  ['a', 'b', false],
  ['b', 'a', false],
  ['a', 'b', true],
  ['b', 'a', true],
])('a cut after any write of mv %s %s (open: %s) leaves one of the two under the new name', (from, to, isOpen) => {
  const { image } = imageWith({ a: 'a', b: 'b' });
  const device = memoryDevice(image);
  const cuts: Uint8Array[] = [];
  const disk = mount({
    ...device,
    write(offset, bytes) {
      device.write(offset, bytes);
      cuts.push(image.slice());
    },
  });
  if (isOpen) disk.open(to, F_READ);
  disk.rename(from, to);
  expect(cuts.length).toBeGreaterThan(1);
  for (const cut of cuts) {
    expect(['a', 'b']).toContain(decode(readFile(mount(cut), to)));
    expect(findingsIn(cut).filter(({ damage }) => damage)).toEqual([]);
  }
  expect(decode(readFile(mount(image), to))).toBe(from);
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
  expect(image).toEqual(before);
});

test("after logout, the files survive the loss of the host's cache", () => {
  const cache = emptyImage(1, 0);
  const platter = cache.slice();
  const machine = new TestMachine({ device: { ...memoryDevice(cache), sync: () => platter.set(cache) } });
  machine.sh('echo kept > f', 'logout');
  expect(decode(readFile(mount(platter), 'f'))).toBe('kept\n');
});
