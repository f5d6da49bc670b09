// Files that are dropped on the page, or chosen in the browser's dialog.
import { expect } from 'vitest';
import type { Tab } from '../page/tab.js';
import { workbook } from '../support/workbook.js';
import { expectWorkingShell, test } from './story.js';

/** Drags files in from outside the browser. */
async function drop({ page }: Tab, ...files: string[]): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', {
      type,
      x: 300,
      y: 200,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

async function choose({ page }: Tab, file: string, action: () => Promise<unknown>): Promise<void> {
  const [dialog] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await dialog.setFiles(file);
}

test('a dropped CSV file opens as a problem, and goes into the address', async ({ visit, computer }) => {
  const tab = await visit('#');
  await drop(tab, computer.write('week3.csv', 'name,arrival,burst\nAda,0,7\nBob,2,4'));
  await tab.see('week3', /Ada +0 +7/, /Bob +2 +4/);
  await expect.poll(() => tab.page.url()).toContain('Bob,2,4');
});

test('a spreadsheet is chosen with u, and chosen again with the button after a change', async ({ visit, computer }) => {
  const tab = await visit('#');
  const sheet = (burst: number) =>
    computer.write(
      'jobs.xlsx',
      workbook([
        ['name', 'burst'],
        ['Ada', burst],
      ]),
    );
  await tab.press('Escape');
  await tab.see('CONTROLS');
  await choose(tab, sheet(17), () => tab.press('u'));
  await tab.see(/Ada .*17/);
  await choose(tab, sheet(23), () => tab.button('Open').click());
  await tab.see(/Ada .*23/);
  await tab.press('PageDown');
  await tab.see('time 1 ');
});

test('a table with unknown headings opens in the editor, which asks what they are', async ({ visit, computer }) => {
  const tab = await visit('#');
  await drop(tab, computer.write('tabla.csv', 'Proceso,Llegada,Rafaga\nP1,0,7\nP2,2,4'));
  await tab.see('EDITING', '?Llegada', 'P2');
});

test('a dropped lesson plays', async ({ visit, computer }) => {
  const tab = await visit('#tick-ms=0');
  await drop(tab, computer.write('mine.lesson', 'say The first beat.\nsay The second beat.\ndo echo hello'));
  await tab.see('1/2  The first beat.');
  await tab.press('PageDown');
  await tab.see('2/2  The second beat.', /^.hello /m);
});

test("a student's log is checked, and f goes to the finding", async ({ visit, computer }) => {
  const tab = await visit('#');
  const events = ['CREATE', 'SCHEDULE', 'STOPPED', 'SCHEDULE'].map((event, at) => `[${at + 1}] ${event} 3 1 busy\n`);
  await drop(tab, computer.write('log.txt', events.join('')));
  await tab.see('1 finding');
  await tab.press('f');
  await tab.see(/tick [45] /, /stopped/);
});

test('a clean image becomes the disk, and a damaged one is read-only', async ({ visit, computer }) => {
  const tab = await visit('#tick-ms=10');
  await drop(tab, computer.image('clean.img', 'poem', 'roses are red\n'));
  await tab.see('fsck finds clean.img clean, with 1 file');
  await tab.enter('cat poem');
  await tab.see(/^┃roses are red /m);

  // The file's only block, number 2, now leads to itself.
  const bytes = computer.read('clean.img');
  bytes.writeUInt16LE(2, 4);
  await drop(tab, computer.write('damaged.img', bytes));
  await tab.see('finding in damaged.img, so it is read-only');
  await tab.enter('touch new');
  await tab.see(/touch: new: read-only/i);
});

test('an image does not replace unsaved files without a question', async ({ visit, computer }) => {
  const tab = await visit('#tick-ms=10');
  await tab.enter('echo precious > mine');
  await tab.see(/[a-z] mine/i);
  await drop(tab, computer.image('other.img', 'poem', ''));
  await tab.see('Change disks?');
  await tab.press('n');
  await tab.enter('cat mine');
  await tab.see(/^┃precious /m);
});

test('a file of no known kind, or two at once, is refused, and the machine goes on', async ({ visit, computer }) => {
  const tab = await visit('#tick-ms=10');
  const program = computer.write(
    'a.out',
    Uint8Array.from({ length: 999 }, (_, at) => (at * at) % 251),
  );
  await drop(tab, program);
  await tab.see('a.out: not text, and not a PennFAT image');
  await drop(tab, program, computer.write('jobs.csv', 'burst\n3'));
  await tab.see('Open one file at a time.');
  await expectWorkingShell(tab);
});
