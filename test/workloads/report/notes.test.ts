import { expect, test } from 'vitest';
import { exampleTable } from '../../../src/host/input/table-files.js';
import { conventionNotes } from '../../../src/workloads/conventions.js';
import { boundNotes, lendingNotes } from '../../../src/workloads/report/notes.js';
import { job, runWorkload } from '../../support/workloads.js';

test('a comparison names every policy under which lending is in vain', () => {
  const { jobs } = exampleTable('pathfinder');
  const runs = ['rr', 'rm', 'priority', 'edf', 'fcfs'].map((policy) =>
    runWorkload(jobs, policy, { setup: { locks: 'inherit' } }),
  );
  expect(lendingNotes(runs)).toEqual([
    'rr and fcfs ignore priorities, so inherit lends in vain; use the policy priority.',
  ]);
  expect(lendingNotes([runWorkload(jobs, 'rr')])).toEqual([]);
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
    return conventionNotes(run, () => run).join();
  };
  expect([notes(1), notes(0)].map((text) => text.includes('the same priority'))).toEqual([true, false]);
});
