// The rules of several CPUs and of switches as the manual states them. Each schedule was worked out from its rule.
import { expect, test } from 'vitest';
import { workloadOf } from '../../../src/workloads/workload.js';
import { TestDashboard } from '../../support/dashboard.js';
import { runOf, scheduleOf } from '../../support/rules.js';

const OWN_QUEUES = { cpus: 2, queues: 'per-cpu' } as const;

// biome-ignore format: one rule a line
test.each([
  ['free CPUs are filled lowest first', 'fcfs', { cpus: 3 }, 'arrival,burst; 0,1; 0,2; 1,1', 'AC/BB/..'],
  ['a policy that ranks fills an idle CPU before it preempts', 'priority', { cpus: 2 }, 'arrival,burst,priority; 0,2,2; 1,1,0', 'AA/.B'],
  ['a policy that ranks preempts its worst runner', 'priority', { cpus: 2 }, 'arrival,burst,priority; 0,3,1; 0,3,2; 1,1,0', 'AAA./BCBB'],
  ['the worst runner is preempted on whichever CPU it is', 'priority', { cpus: 2 }, 'arrival,burst,priority; 0,4,2; 1,3,1; 2,1,0', 'AACAA/.BBB.'],
  ['among equal runners the last to have become ready is preempted', 'priority', { cpus: 2 }, 'arrival,burst,priority; 0,3,1; 0,3,1; 1,1,0', 'AAA./BCBB'],
  ['mlfq preempts the last of the runners in its lowest level', 'mlfq:quantum=1/9', { cpus: 2 }, 'arrival,burst; 0,4; 0,4; 2,1', 'AAAA./BBCBB'],
  ['a newcomer joins the shortest queue, and the lowest among equals', 'fcfs', OWN_QUEUES, 'arrival,burst; 0,3; 0,1; 1,2; 1,1', 'AAAD/BCC.'],
  ['a job goes back to its own queue after blocking', 'fcfs', OWN_QUEUES, 'arrival,steps; 0,cpu 1 io 2 cpu 1; 1,cpu 3', 'ABBBA/.....'],
  ['a CPU steals the latest waiter of the longest queue', 'fcfs', { cpus: 3, steal: 1 }, 'burst; 4; 4; 1; 4; 4; 1; 4', 'AAAADDDD/BBBBEEEE/CFGGGG..'],
  ['a CPU steals only at multiples of the interval', 'fcfs', { cpus: 2, steal: 3 }, 'burst; 5; 1; 2', 'AAAAA/B..CC'],
  ['a CPU with a job of its own steals nothing', 'fcfs', { cpus: 2, steal: 1 }, 'burst; 2; 2; 1; 1; 1', 'AACE/BBD.'],
  ['a switch is paid only for another job than the last', 'fcfs', { switchCost: 1 }, 'arrival,steps; 0,cpu 1 io 1 cpu 1; 3,cpu 1', 'A.A~B'],
  ['a switch does not count against the quantum', 'rr:quantum=2', { switchCost: 1 }, 'burst; 3; 2', 'AA~BB~A'],
  ['a job pays for a migration only on another CPU than last time', 'rr:quantum=1', { cpus: 2, migrationCost: 1 }, 'burst; 2; 1; 1', 'AC./B~A'],
  ['a switch and a migration are both paid', 'rr:quantum=1', { cpus: 2, switchCost: 1, migrationCost: 2 }, 'burst; 2; 1; 1', 'A~C../B~~~A'],
] as const)('%s', (_, policy, setup, table, expected) => expect(scheduleOf(table, policy, setup)).toBe(expected));

test('a newcomer joins only a queue that its affinity allows', () => {
  expect(scheduleOf('burst,affinity; 2,1; 1,1', 'fcfs', { cpus: 2 })).toBe('.../AAB');
});

test('a CPU does not steal the only job of a queue', () => {
  expect(scheduleOf('arrival,burst; 0,1; 0,1; 2,2', 'fcfs', { cpus: 2, steal: 1, switchCost: 1 })).toBe('A.~CC/B....');
});

test.each([
  ['fcfs', { cpus: 2, steal: 3 }],
  ['mlfq:quantum=1,boost=3', {}],
])('the intervals of %s with %j count from the start of the workload', (policy, setup) => {
  const run = runOf('burst; 7; 1; 4; 1; 3', policy, setup);
  const workload = workloadOf({ jobs: run.tasks, warnings: [] });
  const { processes } = new TestDashboard({ policy, setup, workload }).step(run.ticks.length).view;
  const start = processes.workload!.start;
  expect(start % 3).not.toBe(0);
  expect(processes.jobs.map((job) => job!.times.completion! - start)).toEqual(run.jobs.map((job) => job.completion));
});
