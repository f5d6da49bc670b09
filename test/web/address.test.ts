// Links: making one in the editor, opening it elsewhere, and opening ones that are wrong or hostile.
import { expect } from 'vitest';
import { expectWorkingShell, NEW_PROFILE, openEditor, PAGE, test } from './story.js';

test('a link made in the editor opens in a new profile, and steps to the figures of pennos-sched', async ({
  visit,
  computer,
}) => {
  const lecturer = await visit('#');
  await openEditor(lecturer);
  await lecturer.paste('Process\tArrival\tBurst\nP1\t0\t8\nP2\t1\t4\nP3\t2\t9\nP4\t3\t5');
  await lecturer.see('P4');
  await lecturer.press('ArrowDown', 'ArrowRight', '6', 'Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown');
  await lecturer.enter('srtf');
  await lecturer.see(/^│srtf +waiting/m);
  await lecturer.press('Control+b');
  await lecturer.see('The link is copied.');
  const link = await lecturer.clipboard();
  expect(link).toBe(lecturer.page.url());

  computer.write('jobs.csv', 'name,arrival,burst\nP1,0,8\nP2,1,6\nP3,2,9\nP4,3,5');
  const { runs } = JSON.parse(
    computer.run('pennos-sched', ['jobs.csv', '--policy', 'rr', '--policy', 'srtf', '--json']),
  );
  const student = await visit(link, NEW_PROFILE);
  await student.see('time 0 ', 'Race', 'P4');
  await student.press(...Array(28).fill('PageDown'));
  await student.see('time 28 ');
  const shown = [...(await student.screen()).matchAll(/average waiting ([\d.]+), turnaround ([\d.]+)/g)];
  expect(
    shown.map(([, waiting, turnaround]) => ({ waiting: Number(waiting), turnaround: Number(turnaround) })),
  ).toEqual(runs.map(({ averages: { waiting, turnaround } }) => ({ waiting, turnaround })));
});

test('the address follows the editor, so reloading keeps the problem', async ({ visit }) => {
  const tab = await visit('#', NEW_PROFILE);
  const historyLength = () => tab.page.evaluate(() => history.length);
  const before = await historyLength();
  await openEditor(tab);
  await tab.press('ArrowRight', '4', '1', 'Enter');
  await expect.poll(() => tab.page.url()).toContain('A,0,41%0A');
  expect(await historyLength()).toBe(before);
  tab.page.on('dialog', (dialog) => dialog.accept());
  await tab.page.reload();
  await tab.see('time 0 ', /A +0 +41 /);
});

test('another link typed into the same tab opens, and the Back button returns', async ({ visit }) => {
  const tab = await visit('#lesson=inversion');
  await tab.page.goto(`${PAGE}#workload=convoy&policy=sjf`);
  await tab.see('Scheduler sjf', 'convoy');
  await tab.page.evaluate(() => history.back());
  await tab.see('1/7');
});

test.for([
  ['lesson=nonesuch', "no lesson 'nonesuch'"],
  ['jobs=burst%0A3%E0%A', 'broken % escape'],
  ['load=evil.mjs', 'must not run code'],
  ['policy=%3Cimg+src=x%3E%1B%5B2J', '<img'],
])('the bad link #%s says what is wrong, and leaves a working machine', async ([fragment, cause], { visit }) => {
  const tab = await visit(`#${fragment}`);
  await tab.see('The link was not opened');
  expect((await tab.screen()).replace(/\s+/g, ' ')).toContain(cause);
  await expectWorkingShell(tab);
});

const MARKUP = '</script><img src=x>';
/** These would leave the screen, turn the text into a link, and ask the terminal to type an answer. */
const ESCAPES = '\x1b[?1049l\x1b]8;;file:///x\x07\x1b[c\x9bc';

test.for([
  ['a lesson', { 'lesson-text': `title ${MARKUP}\nsay ${MARKUP}\ndo echo "<b>"` }, MARKUP],
  ['a job', { jobs: 'name,burst\n<img src=x>,3', name: MARKUP }, '<img'],
  ['a lesson, as escape sequences', { 'lesson-text': `say ${ESCAPES} end` }, /1049l|not opened/],
  ['a job, as escape sequences', { jobs: `name,burst\n"${ESCAPES}",3`, name: ESCAPES }, /1049l|not opened/],
] as const)('markup in %s stays text', async ([, parameters, shown], { visit }) => {
  const tab = await visit(`#${new URLSearchParams(parameters)}`);
  await tab.see(/^ PennOS/, shown);
  expect(await tab.page.locator('img, b, a, .xterm-rows [class*=underline]').count()).toBe(0);
  expect(await tab.page.title()).toBe('PennOS');
  await tab.page.keyboard.type('ls');
  await tab.see(/\$ ls\b/);
});
