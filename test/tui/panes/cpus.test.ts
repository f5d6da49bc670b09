import { expect, test } from 'vitest';
import type { Setup } from '../../../src/sched/settings/setup.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { job } from '../../support/workloads.js';

const busy = (setup: Partial<Setup>, count: number) =>
  new TestDashboard({ setup, policy: 'rr' }).sh('busy & '.repeat(count)).step(9);

test.each([
  [4, 80, 24, 'shared'],
  [4, 80, 24, 'per-cpu'],
  [8, 120, 40, 'shared'],
  [8, 120, 40, 'per-cpu'],
] as const)(
  '%i CPUs at %ix%i with %s queues each show their runner, load and timeline',
  (cpus, width, height, queues) => {
    const app = busy({ cpus, queues }, cpus + 1);
    app.size = { width, height };
    for (let cpu = 0; cpu < cpus; cpu++) {
      const { pid } = app.view.timeline.useOf(cpu);
      expect(app.screen).toMatch(new RegExp(`${cpu} [▶»]${pid} bu.*\\d%`));
      expect(app.screen).toMatch(new RegExp(`│CPU ${cpu} +\\d+% .*\\d`));
    }
  },
);

test('ps and the inspector say where a process last ran, but only with several CPUs', () => {
  const app = busy({ cpus: 2 }, 0).sh('task pin --affinity 1 cpu 900 &').press('ctrl-t', 'ctrl-t').sh('ps');
  expect(app.press('ctrl-o').screen).toMatch(/CPU[\s\S]* 1 R +pin/);
  expect(app.press('escape', 'escape', '2', 'down', 'down', 'enter').screen).toContain('last ran on CPU 1');
  expect(busy({}, 1).press('escape', '2', 'down', 'enter').screen).not.toContain('last ran');
});

test('a task typed at the shell has its misses told and marked', () => {
  const app = new TestDashboard({}, { layout: 'cpu' }).sh('task late --period 6 --deadline 2 cpu 3 &');
  while (!app.view.processes.find(3)?.misses) app.step();
  expect(app.screen).toMatch(/3 late missed its deadline at tick \d+/);
  expect(app.screen).toMatch(/3 late +↓[█░]+×/);
});

test('a lecturer steps back into an inversion, switches inheritance on, and the deadline is met', () => {
  const app = new TestDashboard({ policy: 'priority', workload: workloadOf(exampleTable('pathfinder')) }).step(8);
  expect(app.screen).toContain('high missed its deadline');
  app.press('escape', 'bbbbb', 'l', 'y').step(12);
  expect(app.screen).toMatch(/time 15 [\s\S]*no deadline missed/);
});

test("two-digit PIDs stand apart in a CPU's row without their colours", () => {
  const app = new TestDashboard({ setup: { cpus: 2 } }).sh('busy & '.repeat(11)).step(30);
  const pids = /│CPU 0 +\d+% (.*)│/.exec(app.screen)?.[1].match(/\d+/g) ?? [];
  expect(Math.max(...pids.map(Number))).toBe(13);
});

test.each(['shared', 'per-cpu'] as const)(
  'a question with %s queues names those who are ready, and no job that has ended',
  (queues) => {
    const jobs = [job('A', 8), job('B', 2), job('C', 6, { arrival: 1 }), job('D', 2, { arrival: 1 })];
    const setup = { cpus: 2, queues };
    const app = new TestDashboard({ policy: 'rr', setup, workload: workloadOf({ jobs, warnings: [] }) })
      .step(2)
      .press('ctrl-g');
    expect(app.screen).toContain('Who runs next, and on which CPU? A, C and D are ready.');
    expect(app.screen).toMatch(queues === 'shared' ? /│CPU 1 +free / : /│CPU 1 +D \(2\) +│1 /);
  },
);
