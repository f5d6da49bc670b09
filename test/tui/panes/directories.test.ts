import { describe, expect, test } from 'vitest';
import { memoryDevice } from '../../../src/fat/block-device.js';
import { emptyImage } from '../../../src/fat/geometry.js';
import { cellsOfRow } from '../../../src/tui/draw/cells.js';
import { TestDashboard } from '../../support/dashboard.js';
import { imageWith, mount } from '../../support/disk.js';

// The blocks are: a 2, a/b 3, a/b/f 4, a/f 5 and top 6.
const TREE = { a: null, 'a/b': null, 'a/b/f': 'deep\n', 'a/f': 'shallow\n', top: 'x' };

const onDisk = (image = imageWith(TREE).image) =>
  new TestDashboard({ device: memoryDevice(image) }, { layout: 'disk' });

/** The blocks that the first row of the map draws in reverse. */
function markedBlocks(app: TestDashboard) {
  const { styles } = cellsOfRow(app.frame.split('\n')[2], 80, '');
  return Array.from({ length: 32 }, (_, index) => index + 1).filter((block) => /^(1;)?7/.test(styles[3 + 2 * block]));
}

describe('the FAT pane', () => {
  test('marks directory blocks, and lists the files as a tree or by path', () => {
    const app = onDisk();
    expect(app.screen).toMatch(/ 1 \/ \/ \/ \w \w \w · [\s\S]*\/ directory/);
    expect(app.screen).toMatch(/│\/ a\/ +drwx .*\n│\/ ├ b\/ .*\n│\w │ └ f .*\n│\w └ f .*\n│\w top /);
    app.dashboard.navigation.setLayout('overview');
    expect(app.screen).toMatch(/\/a\/b\/f +\w \/a\/f/);
  });

  test('says which blocks an open read, and marks them until the next open or write', () => {
    const app = onDisk().sh('cat a/b/f').step(20);
    expect(app.screen).toContain('open a/b/f read directory blocks 1 (root) → 2 (a) → 3 (b); data in 4');
    expect(markedBlocks(app)).toEqual([1, 2, 3, 4]);
    expect(app.sh('cat top').screen).not.toContain('open a/b/f');
    expect(markedBlocks(app)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(app.sh('cat a/f', 'rm top').screen).toMatch(/freed 6; wrote 1 /);
  });

  test('stops showing a written block as new once an open has marked the blocks that it read', () => {
    const app = onDisk().sh('echo new > other');
    expect(app.screen).toMatch(/ 1 \/ \/ \/ (\w ){3}[A-Z] ·/);
    expect(app.sh('cat a/f').screen).toMatch(/ 1 \/ \/ \/ (\w ){3}[a-z] ·/);
  });

  test('starts the search in the working directory, unless the path starts with /', () => {
    const app = onDisk().sh('cd a/b', 'cat f');
    expect(app.screen).toContain('open f read directory block 3 (b); data in 4');
    expect(markedBlocks(app)).toEqual([3, 4]);
    expect(app.sh('cat ../f').screen).toContain('open ../f read directory blocks 3 (b) → 2 (a); data in 5');
    expect(app.sh('cat /a/f').screen).toContain('open /a/f read directory blocks 1 (root) → 2 (a); data in 5');
  });

  test('counts every block of a directory up to the one with the name', () => {
    const app = onDisk(imageWith({ a: null, 'a/1': '', 'a/2': '', 'a/3': '' }).image);
    expect(app.sh('cat a/3').screen).toContain('blocks 1 (root) → 2, 3 (a); no data');
  });

  test('shows that a move writes no data, and steps back to before it', () => {
    const app = onDisk().sh('mv a/b/f moved');
    expect(app.screen).toContain('wrote directory blocks 1 (root), 3 (b), and no data');
    expect(app.screen).toMatch(/ moved +-rw- +5 +4 /);
    expect(app.press('pageup', 'pageup', 'pageup').screen).toMatch(/│ └ f +-rw- +5 +4 /);
  });

  test('the arrows follow the tree', () => {
    const app = onDisk().press('escape', '4');
    const rows = [1, 2, 3, 4].map(() => /┃(\S+): \d/.exec(app.press('down').screen)?.[1]);
    expect(rows).toEqual(['/a/b', '/a/b/f', '/a/f', '/top']);
  });

  test('keeps the names of a deep tree in view, and names the directory of a long list', () => {
    const image = emptyImage(4, 0);
    const disk = mount(image);
    let path = '';
    for (let depth = 1; depth <= 30; depth++) {
      path += `/d${depth}`;
      disk.mkdir(path);
    }
    for (let file = 0; file < 200; file++) disk.touch(`${path}/file${file}`);
    const app = onDisk(image);
    expect(app.screen).toMatch(/↑ \.{3}\S*\/d30\/│[\s\S]*…30└ file199 /);
    expect(app.sh(`cat ${path}/file0`).screen).toMatch(/file0: read 31 directory blocks; no data/);
  });
});

test('open files are shown by path, and follow a move', () => {
  const app = onDisk().sh('sleep 100 < a/f &', 'sleep 100 < a/b/f &');
  expect(app.screen).toMatch(/3 sleep .* \/a\/f .*\n.*4 sleep .* \/a\/b\/f /);
  expect(app.sh('mv a c').screen).toMatch(/3 sleep .* \/c\/f .*\n.*4 sleep .* \/c\/b\/f /);
  app.dashboard.navigation.setLayout('descriptors');
  expect(app.screen).toMatch(/read +0 \/c\/f .*\n.*read +0 \/c\/b\/f /);
  app.dashboard.navigation.setLayout('overview');
  expect(app.press('escape', '2', 'down', 'down', 'enter').screen).toContain('file /c/f');
});

test("the Shell pane's title names the working directory, unless that is the root", () => {
  const long = 'a/a-rather-long-name';
  const app = onDisk().sh('cd a/b');
  expect(app.screen).toContain('Shell /a/b (typing)');
  expect(app.sh(`mkdir /${long}`, `mv /a/b /${long}`).screen).toContain(`Shell /${long}/b (typing)`);
  app.dashboard.navigation.setLayout('overview');
  expect(app.screen).toContain('Shell .../b (typing)');
  expect(app.sh('cd ..').screen).toMatch(/Shell \.{3}\/a-rather-long… \(typing\)/);
  expect(app.sh('cd').screen).toContain('Shell (typing)');
});

describe('the inspector', () => {
  test("shows a directory block's entries, and then its bytes", () => {
    const app = onDisk(imageWith({ a: null, 'a/x': '', 'a/y': '', 'a/gone': 'z', 'a/kept': '' }).image);
    app.sh('rm a/gone').press('escape', 'g', '3', 'enter', 'enter');
    expect(app.screen).toMatch(
      /Block 3 directory \/a,[\s\S]*4 \?one +1 file +4 +1 +deleted.*\n.*5 kept .*\n.*6 end of/,
    );
    expect(app.screen).toMatch(/0000 +01 6f 6e 65/);
    expect(app.press('[').screen).toMatch(/0 \. +2 directory +2 .*\n.*1 \.\. +2 directory +1 /);
    expect(app.press('[').screen).toMatch(/Block 1 root[\s\S]*0 a +2 directory +2 /);
  });

  test("gives a file's path and position, and a directory's entries", () => {
    const app = onDisk().press('escape', '4', 'enter');
    expect(app.screen).toMatch(
      /Directory \/a [\s\S]*2 \(directory\)[\s\S]*2 b +2 directory +3 .*\n.*3 f +1 file +5 +8/,
    );
    app.press('escape', 'down', 'down', 'enter');
    expect(app.screen).toMatch(/Directory entry 2 of \/a\/b, in block 3.*\n.*path +\/a\/b\/f/);
  });

  test('shows a working directory, which follows a move', () => {
    const app = new TestDashboard({ device: memoryDevice(imageWith(TREE).image) });
    app.sh('cd a/b', 'sleep 100 &', 'cd /', 'mv a c').press('escape', '2', 'down', 'down', 'enter');
    expect(app.screen).toMatch(/Process 3 sleep[\s\S]*directory +\/c\/b /);
  });

  test('names a link, and a directory that cannot be entered', () => {
    const disk = imageWith({ link: 'x', closed: 'y' });
    disk.setType(0, 4);
    disk.setType(1, 2);
    const app = onDisk(disk.image).press('escape', '4', 'enter');
    expect(app.screen).toContain('4 (link)');
    expect(app.press('escape', 'down', 'enter').screen).toContain('2 (directory), which cannot be entered');
  });
});
