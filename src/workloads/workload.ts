// The limits of a workload.

export const MAX_JOBS = 10_000;
export const MAX_TICKS = 10_000_000;

export class WorkloadError extends Error {}

export class TooManyJobs extends WorkloadError {
  constructor(line: number) {
    super(`line ${line}: more than the limit of ${MAX_JOBS.toLocaleString('en')} jobs`);
  }
}

export const TOO_LONG = `the workload runs past the limit of ${MAX_TICKS / 1e6} million ticks`;
