import { expect, test } from 'vitest';
import { encode } from '../../src/abi/text.js';
import { emptyImage } from '../../src/fat/geometry.js';
import { diskImageOf } from '../../src/scenarios/disk-image.js';
import { MAX_FILE_BYTES, openFile } from '../../src/scenarios/open-file.js';
import { findingsIn, imageWith, mount, readFile } from '../support/disk.js';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { workbook, zip } from '../support/workbook.js';
import { linkOf, show } from './support.js';

const TABLE = 'name,burst\nA,3\nB,1\n';
const LESSON = 'title Mine\nsay Hello\ndo ls\n';
const RUN = '[0] CREATE 1 0 init\n[0] SCHEDULE 1 0 init\n[1] SCHEDULE 1 0 init\n[2] SCHEDULE 1 0 init\n';

const bursts = ({ scenario }) => scenario.problem.table.jobs.map(({ burst }) => burst);

test.each(SAVED_FORMS)('a table and a lesson are known by their content, with %s', async (_, save) => {
  expect(bursts(await openFile('a.txt', save(TABLE)))).toEqual([3, 1]);
  expect((await openFile('a.txt', save(LESSON))).scenario.lesson?.title).toBe('Mine');
});

test("a spreadsheet opens, and so does a table whose title starts with a lesson's word", async () => {
  expect(
    bursts(
      await openFile(
        'a',
        workbook([
          ['name', 'burst'],
          ['A', 3],
        ]),
      ),
    ),
  ).toEqual([3]);
  for (const title of ['Lesson 3', 'Workload 1'])
    expect(bursts(await openFile('a', encode(`${title}\n${TABLE}`)))).toEqual([3, 1]);
});

test('an unclear table goes to the editor, and no notice advises a flag', async () => {
  expect(show(await openFile('a.csv', encode('A,0,5\nB,1,3\n'))).editor?.name).toBe('a.csv');
  const { notice } = (await openFile('a.csv', encode('name,burst,colour\nA,3,4\n'))).scenario;
  expect(notice).toMatch(/'colour'.*editor/);
  expect(notice).not.toContain('--');
});

test('a log is checked and played, also under debugging output, and has no link or disk', async () => {
  const opened = await openFile('log', encode(RUN + RUN));
  expect(opened.scenario.notice).toMatch(/^Run 1 of 2\. /);
  expect(linkOf(show(opened)).whyNot).toContain('a log');
  expect(diskImageOf(opened.scenario.session)).toBeUndefined();
  const noisy = await openFile('log', encode('got here\n'.repeat(50) + RUN));
  expect(noisy.scenario.session.findings).toBeDefined();
});

test('an image is mounted as a copy, which can be saved with its changes', async () => {
  const { image } = imageWith({ notes: 'old' });
  const before = image.slice();
  const app = show(await openFile('mine.img', image));
  expect(app.screen).toContain('fsck finds mine.img clean, with 1 file.');
  const saved = diskImageOf(app.sh('echo new > more').dashboard.session)!;
  expect(findingsIn(saved)).toEqual([]);
  expect(Buffer.from(readFile(mount(saved), 'more')).toString()).toBe('new\n');
  expect(image).toEqual(before);
  expect(linkOf(app).whyNot).toContain('disk image');
  expect(MAX_FILE_BYTES).toBeGreaterThanOrEqual(268_558_336);
});

test('a damaged image is read-only, and the shell lists every finding', async () => {
  const { image } = imageWith(Object.fromEntries([...'abcde'].map((name) => [name, 'x'])));
  // The FAT now calls each file's only block free.
  for (const block of [2, 3, 4, 5, 7]) image.fill(0, 2 * block, 2 * block + 2);
  const findings = findingsIn(image);
  expect(findings.length).toBeGreaterThan(3);
  const opened = await openFile('bad', image);
  expect(opened.scenario.notice).toContain(`fsck has ${findings.length} findings in bad, so it is read-only`);
  const app = show(opened);
  app.size = { width: 300, height: 60 };
  for (const { text } of findings) expect(app.screen).toContain(text);
});

test.each([
  ['the file is empty', ''],
  ['this is a PDF', '%PDF-1.7\n1 0 obj 2 3\n'],
  ['this is a picture', Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1')],
  ['this is a picture', '<svg width="1" height="2">'],
  ['opened by itself', '<!doctype html><html data-made-by="pennos-page">'],
  ['not a PennFAT image', emptyImage(1, 0).fill(200, 0, 2)],
  ['not a table of jobs', 'Dear all,\nsee you there.\n'],
  ['', zip({ 'word/document.xml': '' })],
  ["line 2: unknown word 'fly'", 'say Hi\nfly\nrun 1 tick\n'],
  ['set CPUs to 2', 'name,burst,affinity\nA,3,1\n'],
])('a refusal names the file and says: %s', async (cause, content) => {
  const { message } = await openFile('thing', Buffer.from(content)).catch((error) => error);
  expect(message).toMatch(/^thing: (?!thing)[^\n]+$/);
  expect(message).toContain(cause);
  expect(message).not.toContain('--');
});
