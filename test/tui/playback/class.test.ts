import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadLesson } from '../../../src/cli/dashboard-setup.js';
import type { Job } from '../../../src/machine/jobs.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { IDLE, SWITCHING } from '../../../src/workloads/schedule.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { cases } from '../../support/cases.js';
import { TestDashboard } from '../../support/dashboard.js';
import { anySetup, POLICY_NAMES } from '../../support/random-runs.js';
import { demoSession } from '../../support/session.js';
import { anyJobs, job, runWorkload } from '../../support/workloads.js';

const anyPolicy = fc.constantFrom(...POLICY_NAMES);
const workloadWith = (jobs: Job[], setup = {}) => workloadOf({ jobs, warnings: [] }, { setup });

test('asking changes no event, and a question never marks a runner', () => {
  let questions = 0;
  const property = fc.property(anyJobs, anyPolicy, anySetup, (jobs, policy, setup) => {
    const [asked, plain] = [true, false].map(() => {
      const app = new TestDashboard({ policy, setup, workload: workloadWith(jobs, setup) });
      const events: unknown[] = [];
      app.dashboard.session.bus.subscribe((event, tick) => events.push([tick, event]));
      return { app, events };
    });
    for (let round = 0; round < 4; round++) {
      if (!asked.app.press('ctrl-g').view.isBeforeChoice) continue;
      questions++;
      expect(asked.app.screen).toMatch(/^(?![\s\S]*▶)[\s\S]*Who runs next/);
    }
    plain.app.step(asked.app.dashboard.session.bus.tick - plain.app.dashboard.session.bus.tick);
    expect(asked.events).toEqual(plain.events);
  });
  fc.assert(property, { numRuns: 30 });
  expect(questions).toBeGreaterThan(20);
});

test("a question shows that tick's arrivals, unsorted, and the next step answers it", () => {
  const app = new TestDashboard({
    policy: 'srtf',
    workload: workloadWith([job('A', 9), job('B', 2, { arrival: 3 })]),
  }).press('ctrl-g');
  expect(app.screen).toMatch(/time 3 [\s\S]*Ready +A \(6\) +B \(2\)[\s\S]*│B +↓[\s\S]*Who runs next: A or B\?/);
  expect(app.press('pagedown').screen).toMatch(/time 4 [\s\S]*B preempts A/);
});

test('a race equals its separate runs, forwards and back', () => {
  const property = fc.property(
    anyJobs,
    fc.array(anyPolicy, { minLength: 2, maxLength: 4 }),
    anySetup,
    fc.nat(5),
    (jobs, policies, setup, back) => {
      const workload = workloadWith(jobs, setup);
      const rivals = policies.slice(1).map((policy) => demoSession({ policy, setup, workload }));
      const runs = policies.map((policy) => runWorkload(jobs, policy, { setup }));
      const length = Math.max(...runs.map(({ ticks }) => ticks.length));
      const app = new TestDashboard({ policy: policies[0], setup, workload }, { rivals }).step(length);
      const race = app.dashboard.playback.race!;
      expect(race.isRunning).toBe(false);
      const time = Math.max(0, length - back);
      const shown = race
        .viewsAtTimeOf(app.press(...Array(back).fill('pageup')).view)
        .map(({ timeline }) =>
          Array.from({ length: timeline.end - timeline.start }, (_, ago) =>
            timeline.cpus
              .map((_, cpu) => timeline.useOf(cpu, ago))
              .map(({ pid, isSwitch }) => (isSwitch ? SWITCHING : (timeline.lanes.get(pid)?.who.job ?? IDLE))),
          ).reverse(),
        );
      expect(shown).toEqual(
        runs.map(({ cpus }) => Array.from({ length: time }, (_, tick) => cpus.map((row) => row[tick] ?? IDLE))),
      );
    },
  );
  fc.assert(property, { numRuns: cases(40) });
});

test('a race of four from the menu fits 80x24, says where they part, and takes no input', () => {
  const app = new TestDashboard().press('ctrl-n', 'up', 'up', 'up', 'up', 'enter').step(40);
  expect(app.screen).toMatch(
    /(average waiting[\s\S]*){4}They first part at time 1: fcfs runs A, sjf runs A, srtf runs B/,
  );
  expect(app.screen).not.toMatch(/taller|…/);
  expect(app.press('p').screen).toContain('A race takes no input');
});

test('with only a clicker, going back to a beat that asks hides the answer again', () => {
  const { lesson } = loadLesson('inversion');
  const app = new TestDashboard({ policy: lesson.policy }, { lesson }).press(
    'pagedown',
    'pagedown',
    'pagedown',
    'pageup',
  );
  expect(app.screen).toMatch(/time 3 [\s\S]*Who runs next: low or medium\?/);
});

test.each([
  ['periodic', 'rm', 'edf', /rm .* {2}1 missed[\s\S]*edf .* {2}none missed/],
  [
    'deadlock',
    'rr',
    'fcfs',
    /rr +0 done, waited 4 in all {2}deadlock[\s\S]*fcfs +average waiting 2.00, turnaround 6.00┃/,
  ],
])("a race on %s notes each policy's misses and deadlocks", (name, policy, rival, figures) => {
  const workload = workloadOf(exampleTable(name));
  const app = new TestDashboard({ policy, workload }, { rivals: [demoSession({ policy: rival, workload })] });
  expect(app.step(12).screen).toMatch(figures);
});

test('policies that only number the CPUs differently have not parted', () => {
  const options = {
    workload: workloadOf({ jobs: [job('A', 4), job('B', 2), job('C', 1, { arrival: 1 })], warnings: [] }),
    setup: { cpus: 2 },
  };
  const app = new TestDashboard(
    { ...options, policy: 'fcfs' },
    { rivals: [demoSession({ ...options, policy: 'srtf' })] },
  );
  expect(app.step().screen).toContain('So far the schedules are the same');
  expect(app.step().screen).toContain('They first part at time 1: fcfs runs A+B, srtf runs B+C.');
});

test('asking after the last choice ends at the figures, and goes no further', () => {
  const app = new TestDashboard({ policy: 'fcfs', workload: workloadOf(exampleTable('convoy')) });
  expect(app.press(...Array(8).fill('ctrl-g')).screen).toMatch(/time 32 [\s\S]*Workload done/);
});

test('a clicker walks from lesson to lesson, but never on one click too many', () => {
  const { lesson } = loadLesson('convoy');
  const app = new TestDashboard({ policy: lesson.policy }, { lesson });
  const title = () => app.dashboard.playback.lesson?.lesson.title;
  app.press(...lesson.beats.map(() => 'pagedown'));
  expect(app.screen).toContain('PgDn again opens the next lesson, quantum.');
  app.press('pageup', 'pagedown', 'pagedown');
  expect(title()).toBe(lesson.title);
  app.press('right');
  expect(title()).toBe('Choosing a quantum');
  expect(app.press('ctrl-n').dashboard.dialog).toSatisfy(
    ({ entries, index }: any) => entries[index].name === 'quantum',
  );
  app.press('escape', 'pageup', 'pageup');
  expect(title()).toBe(lesson.title);
});
