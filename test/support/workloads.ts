import fc from 'fast-check';
import type { Job } from '../../src/machine/jobs.js';
import { parseSpec } from '../../src/sched/settings/spec.js';
import { runTable } from '../../src/workloads/run.js';
import type { RunOptions } from '../../src/workloads/workload.js';

/** `ticks` is the first CPU's row. */
export function runWorkload(jobs: readonly Job[], text: string, conditions: RunOptions = {}) {
  const run = runTable({ jobs, warnings: [] }, { ...conditions, text, spec: parseSpec(text) });
  return { ...run, ticks: run.cpus[0] as Int16Array };
}

export const job = (name: string, burst: number, more: Partial<Job> = {}): Job => ({
  name,
  line: 1,
  arrival: 0,
  burst,
  priority: 1,
  tickets: undefined,
  ioEvery: 0,
  ioTime: 0,
  ...more,
});

export const anyJobs = fc
  .array(
    fc.record({
      arrival: fc.nat(12),
      burst: fc.integer({ min: 1, max: 9 }),
      priority: fc.nat(2),
      ioEvery: fc.nat(3),
      ioTime: fc.integer({ min: 1, max: 3 }),
    }),
    { minLength: 1, maxLength: 9 },
  )
  .map((all) => all.map((each, index) => job(`J${index}`, each.burst, each)));
