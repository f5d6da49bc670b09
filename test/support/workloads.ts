import type { Job } from '../../src/machine/jobs.js';
import { parseSpec } from '../../src/sched/spec.js';
import { runTable } from '../../src/workloads/run.js';
import type { Conditions } from '../../src/workloads/workload.js';

/** `ticks` is the first CPU's row. */
export function runWorkload(jobs: readonly Job[], text: string, conditions: Conditions = {}) {
  const run = runTable({ jobs, warnings: [] }, { ...conditions, text, spec: parseSpec(text) });
  return { ...run, ticks: run.cpus[0] as Int16Array };
}
