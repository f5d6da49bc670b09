// The sentence gives the reason that decided, and the panes agree with it.
import { expect, test } from 'vitest';
import { parseSpec } from '../../../src/sched/settings/spec.js';
import { explainTick } from '../../../src/tui/sentences/explain-tick.js';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { runWithDecisions } from '../../../src/workloads/practice/decisions.js';
import { tableInText } from '../../../src/workloads/tables/read.js';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';

/** A space ends a row of the table. */
const tableOf = (rows: string) => tableInText(rows.replaceAll(' ', '\n').replaceAll('_', ' '), 1);
const open = (policy: string, rows: string, setup = {}) =>
  new TestDashboard({ policy, setup, workload: workloadOf(tableOf(rows)) });
const whyAt = (tick: number, policy: string, rows: string, setup = {}) =>
  runWithDecisions(tableOf(rows), { text: policy, spec: parseSpec(policy), setup }).decisions[tick].why;

const TWINS = 'name,burst A,2 B,2';
/** B is preempted by C, and then has as much left as D, which arrived later but queued before it. */
const REQUEUED = 'name,arrival,burst B,0,5 D,1,4 C,1,1';

test.each(['fcfs', 'sjf', 'srtf', 'priority', 'stride', 'cfs', 'hrrn', 'feedback', 'eevdf', 'edf', 'rm'])(
  'under %s, jobs that arrive together are told apart by the table',
  (policy) => expect(whyAt(0, policy, TWINS)).toMatch(/\. A ties with B, but comes first in the table\.$/),
);

test.each([
  [0, 'srtf', 'name,burst A,5', 'A runs, as nobody else is waiting for the CPU. It has 5 time units left.'],
  [0, 'srtf', 'name,burst A,2.5', 'It has 2.5 time units left.'],
  [1, 'srtf', 'name,arrival,burst A,0,5 B,1,1', 'B preempts A: B has 1 time unit left, and A has 4 left.'],
  [1, 'srtf', 'name,arrival,burst A,0,5 B,1,2 C,1,2', 'B ties with C, but comes first in the table.'],
  [2, 'srtf', REQUEUED, 'D ties with B, but joined the queue first.'],
  [2, 'srtf:ties=arrival', REQUEUED, 'B ties with D, but arrived first.'],
  [2, 'edf', 'name,arrival,burst,deadline A,0,2,3 B,2,1,7 C,1,1,8', 'C ties with B, but was released first.'],
  [1, 'sjf', 'name,burst A,2 B,9', 'A keeps the CPU, as this policy never preempts.'],
  [2, 'mlfq:quantum=1/4', 'name,arrival,burst A,0,5 B,2,1', 'B preempts A: B is in L0, above A in L1.'],
  [1, 'eevdf', TWINS, 'B has the earliest eligible deadline, 3. A, with 3, is not eligible'],
])('tick %i under %s of %s: %s', (tick, policy, rows, sentence) => {
  expect(whyAt(tick, policy, rows)).toContain(sentence);
});

test('a job that was overtaken during its switch is not called the best', () => {
  const why = whyAt(4, 'hrrn', 'name,arrival,burst A,0,1 B,0,9 C,2,1', { switchCost: 3 });
  expect(why).toBe('C would be chosen now, but the switch to B had already begun.');
});

test.each([{}, { cpus: 2, queues: 'per-cpu' }])('eevdf shows its runners as eligible, with %o', (setup) => {
  const app = open(
    'eevdf',
    'name,arrival,priority,steps A,0,0,cpu_9 B,0,1,cpu_2_io_2_cpu_5 C,1,2,cpu_7 D,3,1,cpu_6',
    setup,
  );
  let refusals = 0;
  while (!app.step().view.processes.workloadIsDone) {
    const { lastTick: timeline, scheduler } = app.view;
    for (const { event } of timeline.choices) {
      if (event.type !== 'scheduled' || !scheduler.queued.has(event.pid)) continue;
      expect(scheduler.isEligible(event.pid)).toBe(true);
      if (!event.reason.template.includes('not eligible')) continue;
      expect(scheduler.isEligible(event.reason.rival!)).toBe(false);
      refusals++;
    }
  }
  expect(refusals).toBeGreaterThan(2);
});

test.each([
  ['plain', 'Priority inversion: high waits for bus, held by low, while medium runs.'],
  ['inherit', 'Priority inheritance: low has priority 0 while high waits for bus.'],
] as const)('a wait for a lock under %s is called what it is', (locks, why) => {
  const app = new TestDashboard({
    policy: 'priority',
    setup: { locks },
    workload: workloadOf(exampleTable('pathfinder')),
  });
  expect(explainTick(app.step(4).view).why).toBe(why);
});

test('bursts are spelled out, and not added up', () => {
  const { screen } = open('fcfs', 'name,steps A,cpu_2_io_1_cpu_6 B,cpu_4 C,cpu_1_io_1_cpu_2_io_1_cpu_3_io_1_cpu_4');
  expect(screen).toMatch(/BURSTS.*\n.* A +0 +2\+6 .*\n.* B +0 +4 .*\n.* C +0 +10 in 4 /);
});

test.each([
  ['cfs', {}],
  ['rr', {}],
  ['rr', { cpus: 4 }],
])('similar names stay distinct when they are cut, under %s with %o', (policy, setup) => {
  const names = [
    'Compiler-of-the-kernel',
    'Compiler-of-the-shell',
    'Compiler-of-all-1-in-the-kernel',
    'Compiler-of-all-2-in-the-kernel',
  ];
  const rows = open(policy, `name,burst ${names.map((name) => `${name},5`).join(' ')}`, setup)
    .step()
    .screen.split('\n');
  const [scheduler, jobs] = [1, 3].map((pane) =>
    rows
      .slice(2, 8)
      .map((row) => row.split('│')[pane] ?? '')
      .join('\n'),
  );
  expect(new Set(jobs.match(/C\S+/g)).size).toBe(4);
  const cut = scheduler.split('Ready')['cpus' in setup ? 0 : 1].match(/C(?!PU|oming)\S+/g)!;
  expect(cut.length).toBeGreaterThan(2);
  expect(new Set(cut).size).toBe(cut.length);
});

test("a CPU's number never stands bare beside a PID", () => {
  const { screen } = new TestDashboard({ setup: { cpus: 4 } }).sh('busy & busy &').step(5);
  for (const cpu of [0, 1, 2, 3]) expect(screen).toMatch(new RegExp(`CPU ?${cpu} ([▶»]\\d| idle)`));
});
