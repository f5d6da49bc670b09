// A workload is a list of jobs, each of which becomes a real process running `work`.

export const MAX_JOBS = 10_000;
export const MAX_TICKS = 10_000_000;

export interface Job {
  readonly name: string;
  /** Where the file defines it. */
  readonly line: number;
  readonly arrival: number;
  readonly burst: number;
  readonly priority: number;
  readonly tickets: number | undefined;
  /** 0 for a job without I/O. */
  readonly ioEvery: number;
  readonly ioTime: number;
}

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime }: Job): number {
  return burst + (ioEvery > 0 ? Math.floor((burst - 1) / ioEvery) * ioTime : 0);
}

export class WorkloadError extends Error {}

export const TOO_LONG = `the workload runs past the limit of ${MAX_TICKS / 1e6} million ticks`;
