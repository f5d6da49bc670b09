import { expect, test } from 'vitest';
import { exampleTable } from '../../src/host/table-files.js';
import { lendingNotes } from '../../src/workloads/report/notes.js';
import { runWorkload } from '../support/workloads.js';

test('a comparison names every policy under which lending is in vain', () => {
  const { jobs } = exampleTable('pathfinder');
  const runs = ['rm', 'priority', 'edf'].map((policy) => runWorkload(jobs, policy, { setup: { locks: 'inherit' } }));
  expect(lendingNotes(runs)).toEqual([
    'rm and edf ignore priorities, so inherit lends in vain; use the policy priority.',
  ]);
  expect(lendingNotes([runWorkload(jobs, 'edf')])).toEqual([]);
});
