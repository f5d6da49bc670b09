import { existsSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { imageWith, pattern } from '../support/disk.js';
import { sandbox } from '../support/sandbox.js';

test('makes an image, and moves files in, around and out', () => {
  const { pennfat, path, bytes } = sandbox({ 'my file': pattern(20_000) });
  const result = pennfat(
    'mkfs new 1 1',
    'mount new',
    'cp -h "my file" a',
    'mv a b',
    'cp b c',
    'chmod +x c',
    'rm b',
    'cp c -h out',
    'ls',
    'cat -w typed',
    'last line',
  );
  expect(result).toMatchObject({
    code: 0,
    err: '',
    out: expect.stringMatching(/^42 -rwx 20000 \w+ +\d+ [\d:]+ \d+ c\n$/),
  });
  expect([statSync(path('new')).size, bytes('out')]).toEqual([131_072, pattern(20_000)]);
  expect(pennfat('mount new', 'cat typed').out).toBe('last line\n');
});

test('carries on after a failed command, and exits 1', () => {
  const result = sandbox().pennfat(
    'ls',
    'frob',
    'mkfs x 33 0',
    'mount disk',
    'mkfs x 1 0',
    'rm none',
    'ls > f',
    'cp -h none a',
    'df',
  );
  expect(result.err.split('\n')).toEqual([
    'ls: no filesystem is mounted; mount NAME first',
    'frob: command not found; help lists the commands',
    'mkfs: x: FAT_BLOCKS must be a whole number from 1 to 32',
    'mkfs: disk is mounted; unmount it first',
    'rm: none: no such file or directory',
    "pennfat: syntax error: '>' is not supported here; cat -w OUT writes to a file",
    'cp: none: no such file or directory',
    '',
  ]);
  expect(result).toMatchObject({ code: 1, out: expect.stringContaining('254 free') });
});

test('mkfs overwrites only an image or an empty file, unless forced', () => {
  const { pennfat, text } = sandbox({ thesis: 'my only copy', empty: '' });
  expect(pennfat('mkfs disk 1 0', 'mkfs empty 1 0').code).toBe(0);
  expect([pennfat('mkfs thesis 1 0').code, text('thesis')]).toEqual([1, 'my only copy']);
  expect(pennfat('mkfs -f thesis 1 0', 'mount thesis').code).toBe(0);
});

test('fsck lists findings and changes nothing; --repair saves a backup and mends', () => {
  const broken = imageWith({ a: pattern(600), b: 'short' });
  broken.setFirstBlock(1, 3);
  const { run, bytes, path } = sandbox({ disk: broken.image, 'disk.bak': 'older' });
  expect(run('pennfat', ['fsck', 'disk'])).toMatchObject({
    code: 1,
    out: expect.stringMatching(/b: shares block 3 with a[\s\S]*block 5 leaked/),
  });
  expect(bytes('disk')).toEqual(broken.image);
  expect(run('pennfat', ['fsck', 'disk', '--repair'])).toMatchObject({
    code: 0,
    out: expect.stringContaining('clean, 2 files'),
  });
  expect(bytes('disk.bak2')).toEqual(broken.image);
  expect([run('pennfat', ['fsck', '--repair', 'disk']).code, existsSync(path('disk.bak3'))]).toEqual([0, false]);
});

test('Ctrl-C ends cat, and the next line is a command again', async () => {
  const { open, pennfat, bytes } = sandbox();
  const pty = open('pennfat');
  await pty.see('pennfat#');
  await pty.type('mount disk').type('cat -w f').type('kept').see('kept');
  await vi.waitUntil(() => Buffer.from(bytes('disk')).includes('kept'), 20_000);
  await pty.press('ctrl-c').see(/\^C\npennfat#/);
  await pty.type('df').see('253 free');
  await pty.press('ctrl-d').exited;
  expect(pennfat('mount disk', 'cat f').out).toBe('kept\n');
});

test('a host path keeps its backslashes', () => {
  expect(sandbox().pennfat('mount .\\os\\d.img').err).toContain('.\\os\\d.img: no such file');
});

test('works in a directory, and is back in the root after the next mount', () => {
  const { pennfat, text } = sandbox({ notes: 'from the host\n' });
  const result = pennfat(
    'cd d',
    'mount disk',
    'mkdir d d/e',
    'cd d',
    'cp -h ./notes e',
    'cd e/notes',
    'cd e',
    'pwd',
    'mv notes ..',
    'rmdir /d/e',
    'cd',
    'rmdir d/e',
    'cd d',
    'unmount',
    'mount disk',
    'pwd',
    'cp d/notes -h out',
  );
  expect(result.err.split('\n')).toEqual([
    'cd: no filesystem is mounted; mount NAME first',
    'cd: e/notes: not a directory',
    expect.stringContaining('rmdir: /d/e: device or resource busy'),
    '',
  ]);
  expect([result.out, text('out')]).toEqual(['/d/e\n/\n', 'from the host\n']);
});
