// Counts a run's figures from its events. They come out in the table's unit.

import { MOST_LANES } from '../charts/chart.js';
import type { Listener } from '../events/bus.js';
import type { Job, Workload } from '../machine/jobs.js';
import type { Metrics, ProcessTimes } from '../machine/process-times.js';
import { countEvent, METRICS, metricsOf, newTimes, nextTimes, timeLocked } from '../machine/process-times.js';
import { IntervalList } from './interval-list.js';
import type { Schedule } from './schedule.js';
import { IDLE, SWITCHING } from './schedule.js';
import { hasDeadlines, usesLocks, WorkloadError } from './workload.js';

/** One job, or one release of a periodic task. What never came is null. */
export interface JobResult {
  readonly name: string;
  readonly arrival: number;
  readonly burst: number;
  readonly completion: number | null;
  readonly turnaround: number | null;
  readonly waiting: number;
  readonly response: number | null;
  /** On locks and semaphores, if the table has any. */
  readonly blocked: number | undefined;
}

const JOB_FIGURES = ['arrival', 'burst', 'completion', ...METRICS] as const;

export const jobFiguresOf = (run: Pick<Figures, 'jobs'> | undefined): Exclude<keyof JobResult, 'name'>[] =>
  run?.jobs[0]?.blocked === undefined ? [...JOB_FIGURES] : [...JOB_FIGURES, 'blocked'];

export interface Miss {
  readonly job: string;
  readonly release: number;
  readonly deadline: number;
}

export interface Figures extends Schedule {
  readonly jobs: readonly JobResult[];
  /** Over the jobs that completed; NaN if none did. */
  readonly averages: Metrics;
  /** The share of the CPUs' time in which a job ran. */
  readonly utilisation: number;
  /** How often a CPU went to another job than the one that it ran last. */
  readonly contextSwitches: number;
  /** With several CPUs: how often a job ran on another than last time. */
  readonly migrations: number | undefined;
  /** Jobs completed in a unit of time. */
  readonly throughput: number;
  /** When each job did I/O, in ticks. It is kept only for the jobs that get a lane in a chart. */
  readonly io: readonly IntervalList[];
  /** Only for a table with deadlines. */
  readonly misses: readonly Miss[] | undefined;
}

interface Account {
  readonly job: Job;
  readonly index: number;
  readonly done: ProcessTimes[];
  times: ProcessTimes;
  lastCpu?: number;
}

export class Meter {
  unfinished: number;
  private readonly accounts: Account[];
  private readonly byPid: (Account | undefined)[] = [];
  private readonly rows: Int16Array[];
  private readonly io: IntervalList[];
  private readonly lastOn: (Account | undefined)[] = [];
  private readonly misses: Miss[] = [];
  private readonly counts = { ran: 0, switches: 0, migrations: 0 };

  constructor(
    private readonly workload: Workload,
    cpus: number,
  ) {
    this.accounts = workload.jobs.map((job, index) => ({ job, index, done: [], times: newTimes(job.arrival) }));
    this.unfinished = workload.jobs.length;
    this.io = workload.jobs.slice(0, MOST_LANES).map(() => new IntervalList());
    this.rows = Array.from({ length: cpus }, () => new Int16Array(1024));
  }

  readonly listen: Listener = (event, tick) => {
    const { type } = event;
    if (type === 'queued' || type === 'figure' || type === 'tick') return;
    if (type === 'policy-failed') throw new WorkloadError(event.message);
    if (type === 'idle' || type === 'switching') this.mark(event.cpu ?? 0, tick, type === 'idle' ? IDLE : SWITCHING);
    if (type === 'created') this.byPid[event.pid] = this.accounts[event.job ?? -1];
    const account = 'pid' in event ? this.byPid[event.pid] : undefined;
    if (!account) return;
    countEvent(account.times, event, tick);
    if (type === 'scheduled') this.countRun(account, event.cpu ?? 0, tick);
    else if (type === 'reaped') this.unfinished--;
    else if (type === 'blocked' && event.wait.for === 'sleep' && !event.wait.isBetweenJobs)
      this.io[account.index]?.add(account.times.awaySince ?? tick, event.wait.until + 1);
    else if (type === 'missed')
      this.misses.push({
        job: account.job.name,
        release: this.units(event.release),
        deadline: this.units(event.deadline),
      });
    else if (type === 'completed') {
      account.done.push(account.times);
      account.times = nextTimes(event, account.times);
    }
  };

  /** A last tick in which the jobs only blocked or ended, without running, is no part of the run. */
  endBefore(nextTick: number): number {
    const isEmpty =
      this.rows.every((row) => row[nextTick - 1] === IDLE) &&
      this.accounts.every(({ times }) => times.completion !== nextTick);
    return isEmpty && nextTick > 1 ? nextTick - 1 : nextTick;
  }

  figures(end: number): Figures {
    const hasLocks = usesLocks(this.workload.jobs);
    const { ticksAUnit } = this.workload.conventions;
    const all = this.accounts.flatMap((account) =>
      releasesOf(account, end).map((times) => ({ job: account.job, times, metrics: metricsOf(times, end) })),
    );
    const completed = all.filter(({ times }) => times.completion !== undefined);
    const average = (key: keyof Metrics): number =>
      completed.reduce((sum, { metrics }) => sum + metrics[key], 0) / (completed.length * ticksAUnit);
    const ifSo = (tick: number | undefined, ticks: number): number | null =>
      tick === undefined ? null : this.units(ticks);
    return {
      cpus: this.rows.map((row) => row.subarray(0, end)),
      ticksAUnit,
      jobs: all.map(({ job, times, metrics }) => ({
        name: job.name,
        arrival: this.units(times.arrival),
        burst: this.units(job.burst),
        completion: ifSo(times.completion, times.completion ?? 0),
        turnaround: ifSo(times.completion, metrics.turnaround),
        waiting: this.units(metrics.waiting),
        response: ifSo(times.firstRun, metrics.response),
        blocked: hasLocks ? this.units(timeLocked(times, end)) : undefined,
      })),
      averages: { turnaround: average('turnaround'), waiting: average('waiting'), response: average('response') },
      utilisation: this.counts.ran / (end * this.rows.length),
      contextSwitches: this.counts.switches,
      migrations: this.rows.length > 1 ? this.counts.migrations : undefined,
      throughput: (completed.length * ticksAUnit) / end,
      io: this.io,
      misses: hasDeadlines(this.workload.jobs) ? this.misses : undefined,
    };
  }

  private units(ticks: number): number {
    return ticks / this.workload.conventions.ticksAUnit;
  }

  private countRun(account: Account, cpu: number, tick: number): void {
    const { counts, lastOn } = this;
    this.mark(cpu, tick, account.index);
    counts.ran++;
    if ((lastOn[cpu] ?? account) !== account) counts.switches++;
    if ((account.lastCpu ?? cpu) !== cpu) counts.migrations++;
    lastOn[cpu] = account;
    account.lastCpu = cpu;
  }

  private mark(cpu: number, tick: number, job: number): void {
    let row = this.rows[cpu] as Int16Array;
    if (tick === row.length) {
      row = new Int16Array(2 * tick);
      row.set(this.rows[cpu] as Int16Array);
      this.rows[cpu] = row;
    }
    row[tick] = job;
  }
}

/** A late job may have further releases waiting behind it. */
function releasesOf({ job: { period }, done, times }: Account, end: number): ProcessTimes[] {
  if (period === undefined) return [times];
  const all = times.arrival < end ? [...done, times] : [...done];
  for (let release = times.arrival + period; release < end; release += period) all.push(newTimes(release));
  return all;
}
