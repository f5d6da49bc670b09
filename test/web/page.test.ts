// What a student does on the dashboard, done in the page.
import { expect } from 'vitest';
import { expectWorkingShell, test } from './story.js';

test('the shell runs jobs, pipes and files', async ({ visit }) => {
  const tab = await visit('#tick-ms=10');
  await tab.enter('busy &');
  await tab.see('[1] busy');
  await tab.enter('echo one two > words');
  await tab.see(/[a-z] words/i);
  await tab.enter('cat words | cat');
  await tab.see(/^┃one two /m);
});

test('stepping back shows the past, and End the present', async ({ visit }) => {
  const tab = await visit('#workload=convoy&policy=fcfs');
  await tab.press('PageDown', 'PageDown');
  const [, ...earlier] = await (await tab.see('time 2 ')).rows();
  await tab.press('PageDown', 'PageDown', 'PageDown', 'PageUp', 'PageUp', 'PageUp');
  const [, ...again] = await (await tab.see('time 2 ', 'PAST: 3 ticks ago')).rows();
  expect(again.slice(0, 7)).toEqual(earlier.slice(0, 7));
  await tab.press('End');
  await tab.see('time 5 ');
});

test('a what-if from the past ends with the figures of the other policy', async ({ visit, computer }) => {
  const [{ averages }] = JSON.parse(computer.run('pennos-sched', ['convoy', '--policy', 'srtf', '--json'])).runs;
  const tab = await visit('#workload=convoy&policy=fcfs&tick-ms=0');
  await tab.press('Control+p');
  await tab.see('average waiting 18.75');
  await tab.press('Home', 'PageDown', 'Escape');
  await tab.see('CONTROLS');
  await tab.press('p', 'Control+u');
  await tab.enter('srtf');
  await tab.see('Branch from time 1?');
  await tab.press('y', 'Control+p');
  await tab.see(`mixed: waiting ${averages.waiting.toFixed(2)}`);
});

test('Ctrl-G asks who runs next, and PgDn answers', async ({ visit }) => {
  const tab = await visit('#workload=convoy&policy=sjf');
  await tab.press('Control+g');
  await tab.see('Who runs next: B, C or D?');
  await tab.press('PageDown');
  await tab.see('time 25 ', '▶D');
});

test('a race from the menu runs to its end', async ({ visit }) => {
  const tab = await visit('#tick-ms=0');
  await tab.press('Control+f', ...Array(5).fill('ArrowUp'), 'Enter');
  await tab.see('┏ Race');
  await tab.press('Control+p');
  await tab.see(/fcfs +average waiting 18\.75/, /srtf +average waiting/);
});

test('Ctrl-Y changes the layout, and the help names no key that a browser keeps', async ({ visit }) => {
  const tab = await visit('#paused');
  await tab.press('Control+y');
  await tab.until((screen) => !screen.includes('FAT'));
  await tab.press('Escape');
  await tab.see('CONTROLS');
  await tab.press('?');
  await tab.see('Keys 1/2');
  await tab.press('Tab');
  await tab.see('Keys 2/2', '^F', '^B');
  expect(await tab.screen()).not.toMatch(/\^[NTW]/);
});

test('logout offers a reboot, and quitting starts the page afresh', async ({ visit }) => {
  const tab = await visit('#tick-ms=10');
  await tab.enter('logout');
  await tab.see(/reboot/);
  await tab.press('Enter');
  await tab.see('RUNNING');
  await expectWorkingShell(tab);
  await tab.press('Escape');
  await tab.see('CONTROLS');
  await tab.press('q');
  await tab.see('(y/n)');
  await tab.press('y');
  await tab.see('100 ms', 'Shell (typing)');
  expect(await tab.screen()).not.toContain('it works');
});
