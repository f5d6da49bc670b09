// Collects the results of one row of a table: a single job, or every release of a periodic task.

import type { Job } from '../../machine/jobs.js';
import { METRICS, metricsOf, type ProcessTimes, timeLocked } from '../../machine/process-times.js';
import { PackedList } from './packed-list.js';

/** One job, or one release of a periodic task, in the table's unit. A time is null if its event never happened. */
export interface JobResult {
  readonly name: string;
  readonly arrival: number;
  readonly burst: number;
  readonly completion: number | null;
  readonly turnaround: number | null;
  readonly waiting: number;
  readonly response: number | null;
  /** The time spent waiting for locks and semaphores, if the table has any. */
  readonly blocked: number | undefined;
}

export interface TaskResult {
  readonly name: string;
  /** The longest time from a release to its completion, or null if no release was completed. */
  readonly worstResponse: number | null;
  readonly releases: number;
  readonly completed: number;
  readonly missed: number;
}

const NEVER = -1;

export class TaskRecord {
  readonly jobs: PackedList<JobResult>;
  /** The totals over the completed jobs, in ticks. */
  readonly sums = { turnaround: 0, waiting: 0, response: 0 };
  completed = 0;
  missed = 0;
  private worstTurnaround = 0;

  constructor(
    private readonly job: Job,
    private readonly ticksAUnit: number,
    hasLocks: boolean,
  ) {
    const since = (start: number, tick: number): number | null => (tick === NEVER ? null : (tick - start) / ticksAUnit);
    this.jobs = new PackedList(5, (field) => ({
      name: job.name,
      arrival: field(0) / ticksAUnit,
      burst: job.burst / ticksAUnit,
      completion: since(0, field(1)),
      turnaround: since(field(0), field(1)),
      waiting: field(2) / ticksAUnit,
      response: since(field(0), field(3)),
      blocked: hasLocks ? field(4) / ticksAUnit : undefined,
    }));
  }

  /** `now` matters only for a job that is not complete. */
  add(times: ProcessTimes, now: number): void {
    const { arrival, completion = NEVER, firstRun = NEVER } = times;
    const metrics = metricsOf(times, now);
    this.jobs.add(arrival, completion, metrics.waiting, firstRun, timeLocked(times, now));
    if (completion === NEVER) return;
    this.completed++;
    this.worstTurnaround = Math.max(this.worstTurnaround, metrics.turnaround);
    for (const key of METRICS) this.sums[key] += metrics[key];
  }

  get summary(): TaskResult {
    const { job, completed, missed } = this;
    const worstResponse = completed > 0 ? this.worstTurnaround / this.ticksAUnit : null;
    return { name: job.name, worstResponse, releases: this.jobs.length, completed, missed };
  }
}
