// A table of jobs, in its own units, and how it becomes a workload in ticks.

import { LOWEST_PRIORITY } from '../abi/limits.js';
import { printable } from '../abi/text.js';
import { ticksAUnitFor } from '../abi/time-scale.js';
import type { Job, Workload } from '../machine/jobs.js';
import { lifetimeOf } from '../machine/jobs.js';
import type { End } from '../sched/conventions.js';
import type { Spec } from '../sched/spec.js';
import { DEFAULT_POLICY } from '../sched/spec.js';
import { weightAt } from '../sched/task.js';

export const MAX_JOBS = 10_000;
export const MAX_TICKS = 10_000_000;

export class WorkloadError extends Error {}

export class TooManyJobs extends WorkloadError {
  constructor() {
    super(`more than the limit of ${MAX_JOBS.toLocaleString('en')} jobs`);
  }
}

export const TOO_LONG = `the workload runs past the limit of ${MAX_TICKS / 1e6} million ticks`;

export interface Table {
  readonly name?: string;
  readonly jobs: readonly Job[];
  readonly unit?: string;
  /** Which end of the priorities the table calls the highest, if it says. */
  readonly best?: End;
  readonly warnings: readonly string[];
}

/** `otherTimes` are those of the settings and flags, which the tick must divide too. */
export function workloadOf({ name = '', jobs, best = 'low' }: Table, otherTimes: readonly number[]): Workload {
  const times = [...otherTimes];
  const collect = (time: number): number => {
    times.push(time);
    return time;
  };
  for (const job of jobs) withTimes(job, collect);
  const ticksAUnit = ticksAUnitFor(times);
  const topPriority = jobs.reduce((top, { priority }) => Math.max(top, priority), 0);
  const inTicks = jobs.map((job) => ({
    ...withTimes(job, (time) => Math.round(time * ticksAUnit)),
    // Default tickets go by priority, and must not run backwards.
    tickets: job.tickets ?? (best === 'high' ? weightAt(topPriority - job.priority) : undefined),
  }));
  const tooLong = inTicks.find((job) => job.arrival + lifetimeOf(job) > MAX_TICKS);
  if (tooLong) throw new WorkloadError(`line ${tooLong.line}: ${TOO_LONG}, each ${1 / ticksAUnit} long`);
  return { name, jobs: inTicks, conventions: { ticksAUnit, best, topPriority } };
}

function withTimes(job: Job, change: (time: number) => number): Job {
  return {
    ...job,
    arrival: change(job.arrival),
    burst: change(job.burst),
    ioEvery: change(job.ioEvery),
    ioTime: change(job.ioTime),
    steps: job.steps?.map((step) => ({ ...step, ticks: change(step.ticks) })),
  };
}

/** Why the policy cannot run this table, if it cannot. */
export function objectionTo({ jobs, best }: Table, { type }: Spec): string | undefined {
  if (type.name !== DEFAULT_POLICY) return undefined;
  const job = jobs.find(({ priority }) => priority > LOWEST_PRIORITY);
  if (job)
    return `line ${job.line}: ${printable(job.name)} has priority ${job.priority}, and pennos has only 0, 1 and 2`;
  return best === 'high' ? "the table's highest priority is its largest, and pennos's is 0" : undefined;
}
