// The limits of a workload.
import type { Job } from '../machine/jobs.js';

export const MAX_JOBS = 10_000;
export const MAX_TICKS = 10_000_000;

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime }: Job): number {
  return burst + (ioEvery > 0 ? Math.floor((burst - 1) / ioEvery) * ioTime : 0);
}

export class WorkloadError extends Error {}

export class TooManyJobs extends WorkloadError {
  constructor(line: number) {
    super(`line ${line}: more than the limit of ${MAX_JOBS.toLocaleString('en')} jobs`);
  }
}

export const TOO_LONG = `the workload runs past the limit of ${MAX_TICKS / 1e6} million ticks`;
