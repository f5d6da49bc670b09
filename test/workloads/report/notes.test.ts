import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleTable } from '../../../src/workloads/named-table.js';
import { boundNotes, protocolNotes } from '../../../src/workloads/report/notes.js';
import { settingNotes } from '../../../src/workloads/report/setting-notes.js';
import { anyJobs, job, runWorkload } from '../../support/workloads.js';

test('a comparison names every policy under which lending is in vain', () => {
  const { jobs } = exampleTable('pathfinder');
  const runs = ['rr', 'rm', 'priority', 'edf', 'fcfs'].map((policy) =>
    runWorkload(jobs, policy, { setup: { locks: 'inherit' } }),
  );
  expect(protocolNotes(runs)).toEqual([
    'rr and fcfs ignore priorities, so inherit lends in vain; use the policy priority.',
  ]);
  expect(protocolNotes([runWorkload(jobs, 'rr')])).toEqual([]);
});

test('a bound says which side the tasks are on, and which of its assumptions they break', () => {
  const tasks = [job('A', 1, { period: 4 }), job('B', 2, { period: 5 })];
  const notes = (...args: Parameters<typeof runWorkload>) =>
    boundNotes(runWorkload(...args))
      .slice(1)
      .join(' ');
  expect(notes(tasks, 'rm')).toBe('They are within it.');
  expect(notes([...tasks, job('C', 2, { period: 10 })], 'rm')).toMatch(/^They are above it/);
  expect(notes(tasks, 'edf', { setup: { switchCost: 1 } })).toBe(
    'The bound does not hold here: it assumes free switches.',
  );
  expect(notes([...tasks, job('C', 2, { period: 20, deadline: 9, ioEvery: 1, ioTime: 1 })], 'edf')).toContain(
    'deadlines equal to periods and no I/O.',
  );
});

test('a priority run on a table without priorities says so', () => {
  const notes = (priority: number) => {
    const run = runWorkload([job('A', 2), job('B', 1, { priority })], 'priority');
    return settingNotes(run, () => run).join();
  };
  expect([notes(1), notes(0)].map((text) => text.includes('the same priority'))).toEqual([true, false]);
});

test('the note on ties needs no second run when no two jobs joined a queue together', () => {
  const reruns = (arrival: number) => {
    const run = runWorkload([job('A', 9), job('B', 9, { arrival })], 'rr:quantum=2');
    let count = 0;
    settingNotes(run, () => {
      count++;
      return run;
    });
    return count;
  };
  expect([0, 1, 2].map(reruns)).toEqual([0, 0, 1]);
});

test('without a tie in a queue, both rules for ties give the same schedule', () => {
  const policies = fc.constantFrom('rr:quantum=3', 'mlfq:quantum=2', 'mlfq:quantum=2,allotment=2,boost=7');
  const setups = fc.constantFrom({}, { switchCost: 1 }, { cpus: 2 }, { cpus: 2, queues: 'per-cpu' as const });
  const periods = fc.constantFrom(undefined, undefined, 10);
  let withoutTie = 0;
  const property = fc.property(anyJobs, policies, setups, periods, (some, policy, setup, period) => {
    const jobs = some.slice(0, 4).map((each) => ({ ...each, period }));
    const [a, b] = ['arrival', 'preempted'].map((ties) => runWorkload(jobs, `${policy},ties=${ties}`, { setup }));
    if (a.hasQueueTie && b.hasQueueTie) return;
    withoutTie++;
    expect(a.cpus).toEqual(b.cpus);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(withoutTie).toBeGreaterThan(50);
});
