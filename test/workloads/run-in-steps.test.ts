import { expect, test } from 'vitest';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { runTable, runTableInSteps } from '../../src/workloads/run.js';
import { tableInText } from '../../src/workloads/tables/read.js';

test('a run that pauses gives the same schedule, and its progress rises to 1', () => {
  const table = tableInText('name,arrival,burst\nA,0,5\nB,1,3\nC,12,8', 1);
  const policy = { text: 'rr', spec: parseSpec('rr') };
  const steps = runTableInSteps(table, { ...policy, ticksPerStep: 5 });
  const progress = [];
  let step = steps.next();
  for (; !step.done; step = steps.next()) progress.push(step.value);
  expect(progress).toEqual([0, 0, 0, 0.25, 0.5, 0.75, 1]);
  expect(step.value.cpus).toEqual(runTable(table, policy).cpus);
  expect(step.value.jobs).toEqual(runTable(table, policy).jobs);
});
