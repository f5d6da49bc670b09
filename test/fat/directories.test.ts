import { expect, test } from 'vitest';
import { F_APPEND, F_READ, F_WRITE } from '../../src/abi/constants.js';
import { MAX_DIRECTORY_DEPTH } from '../../src/abi/limits.js';
import { decode, encode } from '../../src/abi/text.js';
import { Bus } from '../../src/events/bus.js';
import { OWNER } from '../../src/events/disk-events.js';
import { memoryDevice } from '../../src/fat/block-device.js';
import { Filesystem } from '../../src/fat/filesystem.js';
import {
  contentsOf,
  fill,
  findingsIn,
  imageWith,
  mount,
  NOW,
  readFile,
  sameBytes,
  writeFile,
} from '../support/disk.js';

/** a has block 2, a/b block 3, a/b/f block 4, top block 5 and empty block 6. */
const TREE = { a: null, 'a/b': null, 'a/b/f': 'deep', top: 'top', empty: null };

test('a new directory has the layout of the C implementations', () => {
  const image = Buffer.from(imageWith(TREE).image);
  const entryAt = (block: number, index: number) => {
    const at = 256 * block + 64 * index;
    const name = image.toString('utf8', at, at + 32).replaceAll('\0', '');
    return [name, image.readUInt32LE(at + 32), image.readUInt16LE(at + 36), image[at + 38], image[at + 39]].join(' ');
  };
  expect(entryAt(1, 0)).toBe('a 0 2 2 7');
  expect([0, 1, 2, 3].map((index) => entryAt(2, index))).toEqual(['. 0 2 2 7', '.. 0 1 2 7', 'b 0 3 2 7', ' 0 0 0 0']);
  expect([0, 1, 2].map((index) => entryAt(3, index))).toEqual(['. 0 3 2 7', '.. 0 2 2 7', 'f 4 4 1 6']);
});

test.each(['/a/b/f', 'b/f', './b//f', '../../a/b/../b/./f', '//a/b/f'])('from /a, %s names the same file', (path) => {
  const disk = mount(imageWith(TREE).image);
  expect(disk.stat(path, disk.enter('a/'))).toEqual(disk.stat('a/b/f'));
});

test.each<[string, (disk: Filesystem) => unknown]>([
  ['is a directory', (disk) => disk.open('a', F_READ)],
  ['is a directory', (disk) => disk.open('.', F_APPEND)],
  ['is a directory', (disk) => disk.open('/', F_WRITE)],
  ['is a directory', (disk) => disk.unlink('empty')],
  ['is a directory', (disk) => disk.rename('top', 'empty')],
  ['is a directory', (disk) => disk.rename('a', 'a')],
  ['not a directory', (disk) => disk.stat('top/')],
  ['not a directory', (disk) => disk.touch('top/x')],
  ['not a directory', (disk) => disk.enter('top')],
  ['not a directory', (disk) => disk.rmdir('top')],
  ['not a directory', (disk) => disk.rename('top', 'new/')],
  ['not a directory', (disk) => disk.open('new/', F_WRITE)],
  ['not a directory (a directory cannot replace a file)', (disk) => disk.rename('a', 'top')],
  ['no such file or directory', (disk) => disk.mkdir('nope/x')],
  ['no such file or directory', (disk) => disk.stat('nope/../top')],
  ['no such file or directory', (disk) => disk.enter('')],
  ['file exists', (disk) => disk.mkdir('top')],
  ['file exists', (disk) => disk.mkdir('a/..')],
  ['directory not empty', (disk) => disk.rmdir('a')],
  ['busy (it is the root directory)', (disk) => disk.rmdir('/')],
  ['busy (the root directory cannot be moved)', (disk) => disk.rename('/', 'x')],
  ['may not end in . or ..', (disk) => disk.rmdir('empty/.')],
  ['may not end in . or ..', (disk) => disk.rename('a/b/..', 'x')],
  ['a directory cannot move into itself', (disk) => disk.rename('a', 'a/b/c')],
  ['not permitted (it is the root directory)', (disk) => disk.chmod('/', 0)],
  ['too long (at most 31 bytes)', (disk) => disk.mkdir(`a/${'x'.repeat(32)}`)],
  ['too long (a path has at most 2048 bytes)', (disk) => disk.stat(`${'./'.repeat(1023)}top`)],
])('refusal %#, "%s", writes nothing', (message, action) => {
  const { image } = imageWith(TREE);
  expect(() => action(mount(image))).toThrow(message);
  expect(sameBytes(image, imageWith(TREE).image)).toBe(true);
});

test('moving a file onto another spelling of itself changes nothing', () => {
  const { image } = imageWith(TREE);
  mount(image).rename('top', 'a/../top');
  expect(sameBytes(image, imageWith(TREE).image)).toBe(true);
});

test("a directory's r is for listing it, w for changing it and x for passing through it", () => {
  const disk = mount(imageWith(TREE).image);
  disk.chmod('a/b', 3);
  expect(() => disk.list('a/b')).toThrow('permission denied');
  disk.chmod('a/b', 5);
  const changes = [
    () => disk.touch('a/b/new'),
    () => disk.mkdir('a/b/new'),
    () => disk.unlink('a/b/f'),
    () => disk.rename('a/b/f', 'f'),
    () => disk.rename('top', 'a/b/top'),
  ];
  for (const change of changes) expect(change).toThrow('the directory has no w permission');
  writeFile(disk, 'a/b/f', 'the file itself is writable');
  disk.chmod('a/b', 6);
  expect(() => disk.enter('a/b')).toThrow('permission denied');
  expect(() => disk.stat('a/b/f')).toThrow('a directory in the path has no x permission');
});

test('a directory stays while a process is in it, or a deleted file in it is open', () => {
  const disk = mount(imageWith(TREE).image);
  const directory = disk.enter('a/b');
  const file = disk.open('f', F_READ, directory);
  disk.unlink('f', directory);
  disk.hold(directory);
  disk.leave(directory);
  expect(() => disk.rmdir('a/b')).toThrow('it is the working directory of a process');
  disk.leave(directory);
  expect(() => disk.rmdir('a/b')).toThrow('a deleted file in it is still open');
  disk.close(file, F_READ);
  disk.rmdir('a/b/');
  expect(disk.list('a')).toEqual([]);
});

test('an open file and a working directory follow their moves, and keep their slots and blocks', () => {
  const { image } = imageWith(TREE);
  const disk = mount(image);
  const { slot, firstBlock } = disk.stat('a/b/f');
  const [file, directory] = [disk.open('a/b/f', F_APPEND), disk.enter('a/b')];
  disk.rename('a/b/f', 'a/g');
  disk.rename('a', 'empty/c/');
  disk.write(file, 4, encode('er'));
  expect([disk.pathOf(file), disk.pathOf(directory), disk.pathOf(disk.root)]).toEqual([
    '/empty/c/g',
    '/empty/c/b',
    '/',
  ]);
  expect(disk.stat('../g', directory)).toMatchObject({ slot, firstBlock });
  expect([decode(readFile(mount(image), 'empty/c/g')), findingsIn(image)]).toEqual(['deeper', []]);
});

test('neither mkdir nor a move goes past the depth limit', () => {
  const disk = mount(imageWith(TREE).image);
  const level = (depth: number) => 'd/'.repeat(depth);
  for (let depth = 1; depth <= MAX_DIRECTORY_DEPTH; depth++) disk.mkdir(level(depth));
  disk.rename('top', `${level(MAX_DIRECTORY_DEPTH)}top`);
  expect(() => disk.mkdir(level(MAX_DIRECTORY_DEPTH + 1))).toThrow('directories go at most 32 deep');
  expect(() => disk.rename('a', `${level(MAX_DIRECTORY_DEPTH - 1)}a`)).toThrow('directories go at most 32 deep');
  disk.rename('a', `${level(MAX_DIRECTORY_DEPTH - 2)}a`);
});

test.each([0, 1])('with %i free blocks, mkdir in a full directory leaves no trace', (free) => {
  const { image } = imageWith(TREE);
  const disk = mount(image);
  fill(disk, 'filler', free);
  const before = image.slice();
  expect(disk.space('new')).toMatchObject({ freeSlots: 0, freeBlocks: free });
  expect(disk.space('a/new')).toMatchObject({ freeSlots: 1 });
  expect(() => disk.mkdir('new')).toThrow('no space left on device');
  expect(sameBytes(image, before)).toBe(true);
});

test('events tell where each file is, and the way to one in a subdirectory', () => {
  const bus = new Bus();
  const events: any[] = [];
  bus.subscribe((event) => events.push(event));
  const disk = new Filesystem(memoryDevice(imageWith(TREE).image), bus, () => NOW);
  const [a, b, f] = ['a', 'a/b', 'a/b/f'].map((path) => disk.stat(path).slot);
  expect(events[0].files).toMatchObject([
    { name: 'a', slot: 0, directory: OWNER.root, index: 0, canEnter: true },
    { name: 'top', slot: 1, directory: OWNER.root, index: 1, canEnter: false },
    { name: 'empty', slot: 2 },
    { name: 'b', slot: b, directory: a, index: 2 },
    { name: 'f', slot: f, directory: b, index: 2 },
  ]);
  expect([...events[0].owners.subarray(1, 7)]).toEqual([OWNER.root, a, b, f, 1, 2]);
  for (const path of ['top', '/./top', 'a/b/f']) disk.open(path, F_READ);
  const steps = [
    { name: 'a', block: 1, slot: a },
    { name: 'b', block: 2, slot: b },
    { name: 'f', block: 3, slot: f },
  ];
  expect(events.filter(({ type }) => type === 'path-followed')).toEqual([
    { type: 'path-followed', path: 'a/b/f', steps },
  ]);
  disk.rename('a/b/f', 'g');
  expect(events.at(-1)).toMatchObject({ type: 'file', file: { slot: f, directory: OWNER.root, index: 3, name: 'g' } });
});

test.each(['.', '..', '/', 'a/x', 'a/'])(
  'an old file called %s stays reachable, and is no target for a copy or a move',
  (name) => {
    const { image } = imageWith({ z: 'old', a: null, top: 'top' });
    image.set(encode(name), 256);
    const disk = mount(image);
    expect([findingsIn(image), disk.list().length, decode(readFile(disk, name))]).toEqual([[], 3, 'old']);
    expect(() => disk.rename('top', name)).toThrow();
    if (name !== 'a/x') expect(() => disk.open(name, F_WRITE)).toThrow('is a directory');
    expect(disk.pathOf(disk.enter('./a/..'))).toBe('/');
    disk.rename(name, 'a/new');
    expect(contentsOf(image)).toEqual({ a: null, 'a/new': 'old', top: 'top' });
  },
);

test('a root with a . and a .. of its own is clean and writable', () => {
  const disk = imageWith({ x: '', y: '' });
  for (const index of [0, 1]) {
    disk.image.set(encode('.'.repeat(index + 1)), 256 + 64 * index);
    disk.setType(index, 2);
    disk.setFirstBlock(index, 1);
  }
  const mounted = mount(disk.image);
  mounted.mkdir('../d');
  expect([findingsIn(disk.image), mounted.list('d/../.').map(({ name }) => name)]).toEqual([[], ['.', '..', 'd']]);
});

test('a directory without . and .. can only be listed and renamed', () => {
  const disk = imageWith({ odd: new Uint8Array(256), d: null });
  disk.setType(0, 2);
  const mounted = mount(disk.image);
  expect(() => mounted.enter('odd')).toThrow('it cannot be entered');
  expect(() => mounted.rmdir('odd')).toThrow('it cannot be entered');
  expect(() => mounted.rename('odd', 'd/odd')).toThrow('can only be renamed');
  mounted.rename('odd', 'new');
  expect([findingsIn(disk.image), mounted.stat('new').blocks]).toEqual([[], 1]);
});

test('a link keeps its whole chain, and can be read, moved and deleted but not followed or written', () => {
  const disk = imageWith({ link: 'd'.padEnd(300, '\0'), d: null });
  disk.setType(0, 4);
  disk.setSize(0, 1);
  const mounted = mount(disk.image);
  expect(() => mounted.enter('link')).toThrow('it is a link');
  expect(() => mounted.open('link', F_WRITE)).toThrow('it is a link');
  mounted.rename('link', 'd/link');
  expect([findingsIn(disk.image), decode(readFile(mounted, 'd/link'))]).toEqual([[], 'd']);
  mounted.unlink('d/link');
  expect(mounted.space().freeBlocks).toBe(125);
});
