import type { Job } from '../../src/machine/jobs.js';
import { parseSpec } from '../../src/sched/spec.js';
import { runTable } from '../../src/workloads/run.js';
export const runWorkload = (jobs: readonly Job[], text: string) =>
  runTable({ jobs, warnings: [] }, { text, spec: parseSpec(text) });
