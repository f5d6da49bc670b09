import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/host/package-files.js';
import { imageWith } from '../support/disk.js';
import { sandbox } from '../support/sandbox.js';

const MODULE = 'export function* a() {}\n';
const STUDENTS_LOG = '[  0] CREATE 1 0 init\ndebug: hello\n[  1] SCHEDULE 1 0 init\n';

test.each([
  ['pennos disk --load a.mjs b.mjs', 'b.mjs', 'b.mjs: that is not a log'],
  ['pennos disk notes.md', 'notes.md', 'notes.md: that is not a log'],
  ['pennos disk other', 'other', 'other: that is a PennFAT image'],
  ['pennos-sched --svg one.csv convoy', 'one.csv', 'one.csv: that is not a chart'],
  ['pennos-sched convoy --svg logo.svg', 'logo.svg', 'logo.svg: that is not a chart'],
  ['pennos-tui --log one.csv', 'one.csv', 'one.csv: that is not a log'],
  ['pennos-tui --record b.mjs', 'b.mjs', 'b.mjs: that is not a lesson'],
])('%s is refused by name, and the file stays', (line, victim, message) => {
  const { run, bytes } = sandbox({
    'a.mjs': MODULE,
    'b.mjs': MODULE,
    'one.csv': 'burst\n3\n',
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'notes.md': 'Our log\nhas lines\nsuch as\nthis one:\n[0] CREATE 1 0 init\n',
    other: imageWith({ a: 'x' }).image,
  });
  const before = bytes(victim);
  const [command, ...args] = line.split(' ');
  expect(run(command, args)).toMatchObject({ code: 1, err: expect.stringContaining(message) });
  expect(bytes(victim)).toEqual(before);
});

test('our own log and chart are replaced in silence', () => {
  const { pennos, run, text, path } = sandbox();
  pennos('hang');
  expect(pennos('echo')).toMatchObject({ code: 0, err: '' });
  expect([text('log').includes('hang'), existsSync(path('log.bak'))]).toEqual([false, false]);
  for (const policy of ['fcfs', 'sjf']) run('pennos-sched', ['convoy', '--policy', policy, '--svg', 'c.svg']);
  expect(text('c.svg')).toContain('>sjf<');
});

test.each([STUDENTS_LOG, '[0]\tCREATE\t1\t0\tinit\n[0]\tCREATE\t2\t0\tshell\n'])(
  "another implementation's log is kept first, with a line saying so",
  (theirs) => {
    const { run, path, text } = sandbox();
    mkdirSync(path('log'));
    writeFileSync(path('log/log.txt'), theirs);
    expect(run('pennos', ['disk', '--tick-ms', '0'])).toMatchObject({
      code: 0,
      err: expect.stringContaining('log.txt.bak'),
    });
    expect(text('log/log.txt.bak')).toBe(theirs);
  },
);

test('a file called log gets a message that names the LOG argument', () => {
  expect(sandbox({ log: 'mine' }).run('pennos', ['disk']).err).toContain('pennos IMAGE LOG');
});

test('cp -h replaces an ordinary file, but no image, even through a link', () => {
  const other = imageWith({ a: 'x' }).image;
  const { pennos, path, text, bytes } = sandbox({ other, plain: 'a longer text' });
  symlinkSync(path('other'), path('link'));
  const { err } = pennos('echo new > n\ncp n -h plain\ncp n -h other\ncp n -h link');
  expect(err.match(/that is a PennFAT image/g)).toHaveLength(2);
  expect([text('plain'), bytes('other')]).toEqual(['new\n', other]);
});

test.each([
  ['pennos-sched convoy --svg --json', ''],
  ['pennos-tui --log --paused', ''],
  ['pennos-tui --record --paused', ''],
  ['pennos disk –help', ''],
  ['pennfat', 'mkfs -x 1 0\n'],
  ['pennfat', 'mount disk\ntouch a\ncp a -h -v\n'],
])('%s %j takes no flag for a file', (line, input) => {
  const { run, path } = sandbox();
  const [command, ...args] = line.split(' ');
  expect(run(command, args, input).err).toContain('looks like a flag');
  expect(readdirSync(path('.'))).toEqual(['disk']);
});

test('only the guard and the image code can open a file for writing', () => {
  const writes =
    /O_(RDWR|WRONLY|CREAT)|openSync\([^)]*'[wa]|writeFileSync\((?!fd)|(append|copy)FileSync|renameSync|createWriteStream/;
  const files = readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.tsx?$/.test(name),
  );
  const writers = files.filter((name) => writes.test(readFileSync(packagePath('src', name), 'utf8')));
  expect(writers.map((name) => name.replace(/^host.\w+./, '')).sort()).toEqual([
    'guard.ts',
    'image-file.ts',
    'image-lock.ts',
  ]);
});
