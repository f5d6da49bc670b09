import { expect, test } from 'vitest';
import type { Job } from '../../../src/machine/jobs.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { demoSession } from '../../support/session.js';
import { job } from '../../support/workloads.js';

const tasks = (...rows: [period: number, burst: number][]) =>
  rows.map(([period, burst], index) => job(`T${index + 1}`, burst, { period }));

function play(jobs: readonly Job[], policy: string, ...others: string[]) {
  const workload = workloadOf({ jobs, warnings: [] });
  const rivals = others.length > 0 ? others.map((policy) => demoSession({ policy, workload })) : undefined;
  return new TestDashboard({ policy, workload }, { rivals });
}

const axisOf = ({ screen }: TestDashboard) =>
  /^[│┃] {4,}([\d ]+)[│┃]$/m.exec(screen)![1].trim().split(/ +/).map(Number);
const THREE = tasks([4, 1], [5, 2], [7, 2]);
const TWELVE = [5, 8, 3, 9, 6, 4, 7, 6, 5, 8, 4, 7].map((burst, at) => job(`P${at + 1}`, burst, { arrival: at }));

test('a long hyperperiod starts at an exact scale, with the times at which the CPU switched', () => {
  const app = play(THREE, 'edf').step(14);
  expect(app.screen).toContain('│    0  1     3     5  6     8  9     11    13 14 ');
  expect(app.screen).toContain('│CPU │T1│T2   │T3   │T1│T2   │T1│T3   │T2   │T1 ');
  expect(app.screen).toContain('│T1  ↓██         ↓░░███      ↓██         ↓░░███ ');
  expect(axisOf(app.step(60))).toContain(74);
});

test('the keys zoom, pan and fit the whole run, and a step goes back to the present', () => {
  const app = play(THREE, 'edf').step(60).press('escape');
  const span = () => axisOf(app).at(-1)! - axisOf(app)[0];
  const usual = span();
  expect(axisOf(app.press(...',,,,,,'))[0]).toBe(0);
  expect(axisOf(app.press('.'))[0]).toBeGreaterThan(0);
  expect(axisOf(app.press('pagedown'))).toContain(61);
  app.press('i');
  expect(span()).toBeLessThan(usual);
  app.press('o', 'o');
  expect(span()).toBeGreaterThan(usual);
  app.press('a');
  expect([axisOf(app)[0], span()]).toEqual([0, 140]);
  expect(app.screen).toMatch(/▒ shared column[\s\S]*a column is 2/);
  app.press('a');
  expect(axisOf(app)).toContain(61);
  expect(span()).toBeLessThan(30);
});

test('a race ends on its miss, and m goes from mark to mark', () => {
  const app = play(tasks([50, 25], [80, 35]), 'rm', 'edf').step(400);
  expect(app.screen).toMatch(/× T2 misses its deadline at 80[\s\S]*↑ the schedules part at 50/);
  expect(app.screen).toMatch(/│T1│T2 │T1│T2│T1 .*\n┃ +0 +25 +60 +85 100 |│T1│T2│T1│T2│T1 .*\n┃ +0 +25 60 85 100 /);
  expect(app.press('m').screen).toContain('Mark 1 of 2: the schedules part at 50.');
  expect(app.press('m').screen).toContain('Mark 2 of 2: T2 misses its deadline at 80.');
  expect(app.press('m').screen).toContain('Mark 1 of 2');
});

test('a long run ends on a miss or a deadlock that lies far back', () => {
  const late = play([job('A', 200), job('B', 5, { deadline: 203 }), job('C', 701)], 'fcfs').step(906);
  expect(late.screen).toContain('× B misses its deadline at 203');
  const stuck = play([...exampleTable('deadlock').jobs, job('long', 301, { arrival: 9 })], 'rr').step(310);
  expect(stuck.screen).toContain('↑ deadlock at 4');
});

test('twelve jobs that take turns are all named and timed at 80x24, and all have a lane at 120x40', () => {
  const app = play(TWELVE, 'rr:quantum=1').step(72);
  expect(app.screen.match(/│P\d+(?=│)/g)).toHaveLength(72);
  expect(app.screen).toMatch(/│P9│P5│P10│P3│.*\n│ +0 .* 15 16 17 {2}18 19 /);
  app.size = { width: 120, height: 40 };
  expect(app.screen.match(/^│P\d+ +[█░]+ +│$/gm)).toHaveLength(12);
  expect(app.screen).not.toContain('more');
});

test('a what-if leaves a mark, and its result says that it is mixed', () => {
  const convoy = () => play(exampleTable('convoy').jobs, 'fcfs');
  const app = convoy().step(9).press('pageup', 'pageup', 'escape', 'p', 'ctrl-u', 'srtf', 'enter', 'y').step(40);
  expect(app.screen).toContain('↑ switch to srtf at 7');
  expect(app.screen).toMatch(/mixed: waiting[\s\S]*This result is mixed: there was a switch to srtf at time 7\./);
  expect(convoy().press('escape', 'p', 'ctrl-u', 'srtf', 'enter').step(40).screen).not.toMatch(/mixed|switch to/);
  expect(convoy().step(40).press('escape', 'p', 'ctrl-u', 'srtf', 'enter').step().screen).not.toMatch(
    /mixed|switch to/,
  );
});

test('a run with more turns than the chart keeps shows only the part that it knows', () => {
  const app = play([job('A', 4500), job('B', 4500)], 'rr:quantum=1')
    .step(9000)
    .press('escape', 'a');
  expect(axisOf(app)[0]).toBeGreaterThanOrEqual(4000);
  expect(app.screen).toMatch(/^│A +▒{50,}/m);
});
