// Listens to a run's events, and computes its schedule, each job's times and the averages, in the table's unit.

import { type Interval, MOST_LANES } from '../../charts/chart.js';
import type { Listener } from '../../events/bus.js';
import type { Job, Workload } from '../../machine/jobs.js';
import {
  countEvent,
  METRICS,
  type Metrics,
  newTimes,
  nextTimes,
  type ProcessTimes,
} from '../../machine/process-times.js';
import { IDLE, type Schedule, SWITCHING } from '../schedule.js';
import { hasDeadlines, usesLocks, WorkloadError } from '../workload.js';
import { joined, type List, PackedList } from './packed-list.js';
import { type JobResult, TaskRecord, type TaskResult } from './task-record.js';
import { TieDetector } from './tie-detector.js';

const JOB_FIGURES = ['arrival', 'burst', 'completion', ...METRICS] as const;

export function jobFiguresOf(run: Figures | undefined): Exclude<keyof JobResult, 'name'>[] {
  const [first] = run?.jobResults ?? [];
  return first?.blocked === undefined ? [...JOB_FIGURES] : [...JOB_FIGURES, 'blocked'];
}

export interface Miss {
  readonly job: string;
  readonly release: number;
  readonly deadline: number;
}

export interface Figures extends Schedule {
  /** Every release, by task and then by time. */
  readonly jobResults: List<JobResult>;
  /** The same results, in a list for each row of the table. */
  readonly jobsByTask: readonly List<JobResult>[];
  readonly taskResults: readonly TaskResult[];
  /** The averages over the jobs that completed, or NaN if none did. */
  readonly averages: Metrics;
  /** The share of the CPUs' time in which a job ran. */
  readonly utilisation: number;
  /** How often a CPU went from one job to a different one. */
  readonly contextSwitches: number;
  /** How often a job moved to another CPU, if there are several. */
  readonly migrations: number | undefined;
  /** Jobs completed in a unit of time. */
  readonly throughput: number;
  /** When each job did I/O, in ticks. It is kept only for the jobs that get a lane in a chart. */
  readonly io: readonly List<Interval>[];
  /** The missed deadlines, if the table has deadlines. */
  readonly missList: List<Miss> | undefined;
  /** Whether a job that was running ever joined a queue in the same tick as another job. */
  readonly hasQueueTie: boolean;
}

/** What the meter knows so far about one row of the table. */
interface TaskState {
  readonly job: Job;
  readonly index: number;
  readonly record: TaskRecord;
  /** The times of the task's current release. */
  times: ProcessTimes;
  /** The release of the last job that missed its deadline. */
  lastMissed: number;
  lastCpu?: number;
}

export class Meter {
  unfinished: number;
  private readonly tasks: TaskState[];
  private readonly byPid: (TaskState | undefined)[] = [];
  private readonly rows: Int16Array[];
  private readonly io: PackedList<Interval>[];
  private readonly lastOnCpu: (TaskState | undefined)[] = [];
  private readonly misses: PackedList<Miss>;
  private readonly ties = new TieDetector();
  private readonly counts = { ran: 0, switches: 0, migrations: 0 };

  constructor(
    private readonly workload: Workload,
    cpus: number,
  ) {
    const { jobs, conventions } = workload;
    const hasLocks = usesLocks(jobs);
    this.tasks = jobs.map((job, index) => ({
      job,
      index,
      record: new TaskRecord(job, conventions.ticksAUnit, hasLocks),
      times: newTimes(job.arrival),
      lastMissed: -1,
    }));
    this.misses = new PackedList(2, (field) => {
      const { name, period, deadline = period ?? 0 } = jobs[field(0)] as Job;
      return { job: name, release: this.units(field(1)), deadline: this.units(field(1) + deadline) };
    });
    this.unfinished = workload.jobs.length;
    this.io = workload.jobs
      .slice(0, MOST_LANES)
      .map(() => new PackedList(2, (field) => ({ start: field(0), end: field(1) })));
    this.rows = Array.from({ length: cpus }, () => new Int16Array(1024));
  }

  get hasMiss(): boolean {
    return this.misses.length > 0;
  }

  readonly listen: Listener = (event, tick) => {
    const { type } = event;
    if (type === 'figure' || type === 'tick') return;
    if (type === 'policy-failed') throw new WorkloadError(event.message);
    if (type === 'idle' || type === 'switching')
      this.setSchedule(event.cpu ?? 0, tick, type === 'idle' ? IDLE : SWITCHING);
    if (type === 'created') this.byPid[event.pid] = this.tasks[event.job ?? -1];
    const task = 'pid' in event ? this.byPid[event.pid] : undefined;
    if (!task) return;
    if (type === 'queued') return this.ties.countJoin(event.queue, tick, tick > 0 && task.times.lastRun === tick - 1);
    countEvent(task.times, event, tick);
    if (type === 'scheduled') this.countRun(task, event.cpu ?? 0, tick);
    else if (type === 'reaped') this.unfinished--;
    else if (type === 'blocked' && event.wait.for === 'sleep' && !event.wait.isBetweenJobs)
      this.io[task.index]?.add(task.times.blockedSince ?? tick, event.wait.until + 1);
    else if (type === 'missed') this.countMiss(task, event.release);
    else if (type === 'completed') {
      task.record.add(task.times, tick);
      task.times = nextTimes(event, task.times);
    }
  };

  /** Returns the end of the run. A last tick in which jobs only blocked or exited, without running, is left out. */
  endBefore(nextTick: number): number {
    const isEmpty =
      this.rows.every((row) => row[nextTick - 1] === IDLE) &&
      this.tasks.every(({ times }) => times.completion !== nextTick);
    return isEmpty && nextTick > 1 ? nextTick - 1 : nextTick;
  }

  /** Returns the results. The jobs named in `neverEnding` miss their deadlines, even those that come after the end. */
  figures(end: number, neverEnding: ReadonlySet<string>): Figures {
    const { ticksAUnit } = this.workload.conventions;
    for (const task of this.tasks) recordUnfinished(task, end);
    const dueAt = ({ job, times }: TaskState): number => times.arrival + (job.deadline ?? job.period ?? Infinity);
    const willMiss = this.tasks.filter(
      (each) => neverEnding.has(each.job.name) && dueAt(each) < Infinity && each.lastMissed < each.times.arrival,
    );
    for (const task of willMiss.sort((a, b) => dueAt(a) - dueAt(b))) this.countMiss(task, task.times.arrival);
    const records = this.tasks.map(({ record }) => record);
    const completed = records.reduce((sum, record) => sum + record.completed, 0);
    const average = (key: keyof Metrics): number =>
      records.reduce((sum, { sums }) => sum + sums[key], 0) / (completed * ticksAUnit);
    const jobsByTask = records.map(({ jobs }) => jobs);
    return {
      cpus: this.rows.map((row) => row.subarray(0, end)),
      ticksAUnit,
      jobResults: joined(jobsByTask),
      jobsByTask,
      taskResults: records.map(({ summary }) => summary),
      averages: { turnaround: average('turnaround'), waiting: average('waiting'), response: average('response') },
      utilisation: this.counts.ran / (end * this.rows.length),
      contextSwitches: this.counts.switches,
      migrations: this.rows.length > 1 ? this.counts.migrations : undefined,
      throughput: (completed * ticksAUnit) / end,
      io: this.io,
      missList: hasDeadlines(this.workload.jobs) ? this.misses : undefined,
      hasQueueTie: this.ties.hasTie,
    };
  }

  private units(ticks: number): number {
    return ticks / this.workload.conventions.ticksAUnit;
  }

  private countMiss(task: TaskState, release: number): void {
    this.misses.add(task.index, release);
    task.lastMissed = release;
    task.record.missed++;
  }

  private countRun(task: TaskState, cpu: number, tick: number): void {
    const { counts, lastOnCpu } = this;
    this.setSchedule(cpu, tick, task.index);
    counts.ran++;
    if ((lastOnCpu[cpu] ?? task) !== task) counts.switches++;
    if ((task.lastCpu ?? cpu) !== cpu) counts.migrations++;
    lastOnCpu[cpu] = task;
    task.lastCpu = cpu;
  }

  private setSchedule(cpu: number, tick: number, job: number): void {
    let row = this.rows[cpu] as Int16Array;
    if (tick === row.length) {
      row = new Int16Array(2 * tick);
      row.set(this.rows[cpu] as Int16Array);
      this.rows[cpu] = row;
    }
    row[tick] = job;
  }
}

/** Records the current job, and the releases that wait behind it if it is late. */
function recordUnfinished({ job: { period }, record, times }: TaskState, end: number): void {
  if (period === undefined || times.arrival < end) record.add(times, end);
  if (period === undefined) return;
  for (let release = times.arrival + period; release < end; release += period) record.add(newTimes(release), end);
}
