import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';
import { saveTable } from '../../src/host/output/save-table.js';
import { imageWith } from '../support/disk.js';
import { sandbox } from '../support/sandbox.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const NEW = '# PennOS table 1\n# policy fcfs\nname,burst\nA,1\n';
const PLAIN = 'name,burst,priority\nA,3,1\nB,4,2\n';
const LONG = PLAIN + ' '.repeat(70_000);

test.each([
  ['an empty file', ''],
  ['a plain table', PLAIN],
  ['a Markdown table', '| Process | Burst |\n| --- | --- |\n| P1 | 3 |\n'],
  ['a table that we saved', `# PennOS table 1\n# policy loaded:x=1\n# versus cpus=2\n${PLAIN}`],
  ['one that a spreadsheet saved again', '\ufeff# PennOS table 1,\r\n"# cpus 2",\r\nname,burst\r\nA,3\r\n'],
])('%s is replaced', (_, old) => {
  const { path, text } = sandbox({ 'a.csv': old });
  saveTable(path('a.csv'), NEW);
  expect(text('a.csv')).toBe(NEW);
});

test.each([
  ['a title', `Exercise 4\n${PLAIN}`, "line 1: 'Exercise 4'"],
  ['a question', `${PLAIN}\nWhat is the average wait?\n`, "line 5: 'What is the average wait?'"],
  ['a sentence that the reader uses', `A larger number is more urgent.\n${PLAIN}`, "line 1: 'A larger"],
  ['a comment', `# policy rr\n${PLAIN}`, "line 1: '# policy rr'"],
  ['a comment in a table that we saved', `${NEW}# for Monday\n`, "line 5: '# for Monday'"],
  ['a comment that starts like a setting', `${NEW}# until we meet\n`, "line 5: '# until we meet'"],
  ['a comment far down', `${LONG}\n# mine\n`, "line 5: '# mine'"],
  ['a column that is not used', 'name,burst,colour\nA,3,red\n', "the column 'colour' is not used)"],
  ['a remark in a cell', 'name,burst\nA,3 (a guess)\n', "the remark '(a guess)'"],
  ['a later format', `# PennOS table 2\n${PLAIN}`, 'not a table of jobs that PennOS can read'],
  ['prose', 'Dear class,\nsee you on Monday.\n', 'not a table of jobs'],
  ['a workbook', Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0), 'a spreadsheet'],
  ['binary data', Uint8Array.of(1, 2, 3, 0, 0, 0, 9), 'not a text file'],
  ['a disk image', imageWith({ a: 'x' }).image, 'a PennFAT image'],
])('a file with %s stays as it is', (_, old, cause) => {
  const { path, bytes } = sandbox({ 'a.csv': old });
  const before = bytes('a.csv');
  const save = () => saveTable(path('a.csv'), NEW);
  expect(save).toThrow(cause);
  expect(save).toThrow(/^(?!.* --).*; choose another name$/);
  expect(bytes('a.csv')).toEqual(before);
});

test.each([
  ['a.xlsx', 'not as a spreadsheet'],
  ['a.ODS', 'not as a spreadsheet'],
  ['.', 'that is a folder'],
  ['missing/a.csv', 'a folder that does not exist'],
])('the name %s is refused', (name, cause) => {
  const { path } = sandbox();
  const before = fs.readdirSync(path('.'));
  expect(() => saveTable(path(name), NEW)).toThrow(cause);
  expect(fs.readdirSync(path('.'))).toEqual(before);
});

test('a write that fails leaves the old file whole, and no other behind', () => {
  const { path, text } = sandbox({ 'a.csv': PLAIN });
  const before = fs.readdirSync(path('.'));
  vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((fd) => {
    fs.writeSync(fd, '# Penn');
    throw new Error('no space left on device');
  });
  syncBuiltinESMExports();
  expect(() => saveTable(path('a.csv'), NEW)).toThrow('a.csv: no space left on device');
  expect([text('a.csv'), fs.readdirSync(path('.'))]).toEqual([PLAIN, before]);
});

test('a link still points to the table afterwards', () => {
  const { path, text } = sandbox({ 'a.csv': PLAIN });
  fs.symlinkSync(path('a.csv'), path('link.csv'));
  saveTable(path('link.csv'), NEW);
  expect([text('a.csv'), fs.lstatSync(path('link.csv')).isSymbolicLink()]).toEqual([NEW, true]);
});

test('~/ is the home folder, and text that is not ASCII is marked as UTF-8', () => {
  const { path } = sandbox();
  vi.stubEnv('HOME', path('.'));
  vi.stubEnv('USERPROFILE', path('.'));
  saveTable('~/a.csv', `${NEW}é,2\n`);
  expect(fs.readFileSync(path('a.csv'), 'utf8')).toBe(`\ufeff${NEW}é,2\n`);
});
