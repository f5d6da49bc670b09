// The definitions of a run's figures, as the manual states them.
import { expect, test } from 'vitest';
import { runOf } from '../../support/rules.js';

const WITH_IO = 'arrival,steps; 1,cpu 2 io 3 cpu 1; 2,cpu 4';

test('completion is the end of the last tick, and turnaround counts from the arrival', () => {
  expect(runOf(WITH_IO, 'fcfs').jobs).toMatchObject([
    { completion: 8, turnaround: 7 },
    { completion: 7, turnaround: 5 },
  ]);
});

test('response ends with the first tick, and waiting leaves out I/O', () => {
  expect(runOf(WITH_IO, 'fcfs').jobs).toMatchObject([
    { response: 0, waiting: 1 },
    { response: 1, waiting: 1 },
  ]);
});

test('a job that ends with I/O is complete when that is', () => {
  expect(runOf('steps; cpu 1 io 2', 'fcfs').jobs).toMatchObject([{ completion: 3, waiting: 0 }]);
});

test("utilisation is a share of all the CPUs' time", () => {
  expect(runOf('burst; 4; 2', 'fcfs', { cpus: 2 }).utilisation).toBe(6 / 8);
});

test('a context switch is a change to another job, also after idling', () => {
  expect(runOf('arrival,steps; 0,cpu 1 io 1 cpu 1; 4,cpu 1', 'fcfs').contextSwitches).toBe(1);
});

test('a migration is a run on another CPU than last time', () => {
  expect(runOf('burst; 2; 1; 1', 'rr:quantum=1', { cpus: 2 }).migrations).toBe(1);
});

test("throughput and averages are in the table's unit", () => {
  expect(runOf('burst; 0.5; 1.5', 'fcfs')).toMatchObject({
    throughput: 1,
    averages: { turnaround: 1.25, waiting: 0.25 },
  });
});

test('averages and throughput leave out the jobs that were not complete', () => {
  expect(runOf('burst; 2; 9', 'fcfs', {}, 4)).toMatchObject({ throughput: 1 / 4, averages: { turnaround: 2 } });
});

test('the time blocked on a lock is not waiting', () => {
  const run = runOf('arrival,priority,steps; 0,2,lock X cpu 3 unlock X; 1,1,lock X cpu 1 unlock X', 'priority');
  expect(run.jobs[1]).toMatchObject({ blocked: 2, waiting: 0, completion: 4 });
});

test('a job that ends at its deadline has met it, and one that ends a tick later has not', () => {
  expect(runOf('burst,deadline; 2,2; 2,3', 'fcfs').misses).toEqual([{ job: 'B', release: 0, deadline: 3 }]);
});

test('a periodic table runs to its latest first arrival plus the hyperperiod', () => {
  expect(runOf('arrival,burst,period; 0,1,4; 3,1,6', 'rm').ticks).toHaveLength(15);
});

const CYCLE = 'arrival,priority,deadline,steps; 0.5,1,9,lock X cpu 1 lock Y cpu 1; 0,2,4,lock Y cpu 1 lock X cpu 1';

test("a deadlock is told from the table's first job, each with the lock that it holds, at the time that it closes", () => {
  expect(runOf(CYCLE, 'priority').deadlocks).toEqual([{ time: 2, jobs: ['A', 'B'], locks: ['X', 'Y'] }]);
});

test('a deadlocked job misses its deadline, even one that lies after the end of the run', () => {
  expect(runOf(CYCLE, 'priority').misses!.map(({ job, deadline }) => `${job} ${deadline}`)).toEqual(['B 4', 'A 9.5']);
});

test('the releases that wait behind a late job are listed too', () => {
  expect(runOf('burst,period; 5,2', 'rm', {}, 6).jobs.map(({ arrival }) => arrival)).toEqual([0, 2, 4]);
});

test('a workload may have more jobs at once than the machine has processes', () => {
  expect(runOf(`burst${'; 1'.repeat(1100)}`, 'fcfs').jobs.at(-1)).toMatchObject({ completion: 1100 });
});
