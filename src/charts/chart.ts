// The model of a Gantt chart. The dashboard, the text report and the SVG all draw a schedule from it.
// Times are in ticks. The lists are iterables, because a run can have ten million turns.
import type { Tone } from '../text/line.js';

/** A printed chart has lanes for at most this many jobs. */
export const MOST_LANES = 40;

/** From `start` up to, but not including, `end`. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** A stretch of time in which one CPU does one thing. */
export interface Turn extends Interval {
  /** An idle CPU has no job. */
  readonly job: ChartJob | undefined;
  /** The CPU is busy with a context switch, and no job runs. */
  readonly isSwitch?: boolean;
  /** The job last ran on another CPU. */
  readonly hasMoved?: boolean;
}

export interface Wait extends Interval {
  readonly state: 'ready' | 'blocked' | 'stopped' | 'zombie';
  /** The lock or semaphore that a blocked job waits for. */
  readonly lock?: string;
}

export interface Timing {
  /** The first release. */
  readonly release: number;
  readonly period?: number;
  /** Counted from each release. */
  readonly deadline?: number;
  /** No release or deadline comes after this time. */
  readonly until?: number;
}

export interface ChartJob {
  /** The job's name, followed by ever shorter forms of it. None of them could be another job's. */
  readonly names: readonly string[];
  readonly tone: Tone;
  /** A lesson points at the job. */
  readonly isHighlighted?: boolean;
  /** What the job does whenever it is not running. Where two overlap, the later in the list counts. */
  readonly waits: Iterable<Wait>;
  readonly timing?: Timing;
}

export interface ChartLock {
  readonly name: string;
  /** Who held the lock when. */
  readonly holds: Iterable<Turn>;
}

/** A moment that the class should not overlook. */
export interface Landmark {
  readonly kind: 'miss' | 'deadlock' | 'divergence' | 'change';
  readonly time: number;
  /** A few words, such as `T2 misses its deadline`. */
  readonly text: string;
  /** The job that missed its deadline. */
  readonly job?: ChartJob;
}

/** The interval is the part of the run that is known. */
export interface Chart extends Interval {
  readonly ticksAUnit: number;
  /** For each CPU, its turns in order. */
  readonly cpus: readonly Iterable<Turn>[];
  readonly jobs: readonly ChartJob[];
  readonly locks: readonly ChartLock[];
  /** In order of time. */
  readonly landmarks: readonly Landmark[];
}

/** A list that is worked out anew each time that it is read. */
export const lazily = <Item>(items: () => Iterator<Item>): Iterable<Item> => ({ [Symbol.iterator]: items });

export const hasDeadlines = ({ jobs }: Chart): boolean => jobs.some(({ timing }) => timing?.deadline !== undefined);

/** The times of a job's releases or deadlines that lie between two times, both included. */
export function* timesOf(kind: 'release' | 'deadline', timing: Timing, { start, end }: Interval): Generator<number> {
  const { release, period, deadline, until = Infinity } = timing;
  if (kind === 'deadline' && deadline === undefined) return;
  const first = kind === 'release' ? release : release + (deadline ?? 0);
  const skipped = period ? Math.max(0, Math.ceil((start - first) / period)) * period : 0;
  for (let time = first + skipped; time <= Math.min(end, until); time += period ?? Infinity) {
    if (time >= start) yield time;
  }
}
