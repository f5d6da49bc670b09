// What a chart says of one task, besides when it ran. Times are in ticks.

import type { Job } from '../../machine/jobs.js';
import type { LockSpan } from '../lock-meter.js';
import type { Run } from '../run.js';
import { lengthOf } from '../schedule.js';
import { shorten } from './table.js';

export interface TaskMarks {
  /** From each release to its completion, or to the end of the run. */
  readonly lives: readonly (readonly [from: number, to: number])[];
  /** Empty for a task without deadlines. */
  readonly marks: readonly { readonly kind: 'deadline' | 'release' | 'miss'; readonly tick: number }[];
}

/** Where marks fall together, the later in the list matters more. */
export function marksOf(run: Run, { name, period, deadline = period }: Job): TaskMarks {
  const end = lengthOf(run);
  const ticks = (time: number): number => Math.round(time * run.ticksAUnit);
  const releases = run.jobs.filter((job) => job.name === name);
  const lives = releases.map(
    ({ arrival, completion }) => [ticks(arrival), completion === null ? end : ticks(completion)] as const,
  );
  if (deadline === undefined) return { lives, marks: [] };
  const marks = [
    ...releases.map(({ arrival }) => ({ kind: 'deadline' as const, tick: ticks(arrival + deadline) })),
    ...releases.map(({ arrival }) => ({ kind: 'release' as const, tick: ticks(arrival) })),
    ...(run.misses ?? [])
      .filter(({ job }) => job === name)
      .map((miss) => ({ kind: 'miss' as const, tick: ticks(miss.deadline) })),
  ];
  return { lives, marks: marks.filter(({ tick }) => tick <= end) };
}

export interface LockStretch extends Pick<LockSpan, 'lock' | 'state'> {
  readonly from: number;
  readonly to: number;
}

export function lockStretchesOf({ locking = [], ticksAUnit }: Run, { name }: Job): LockStretch[] {
  return locking
    .filter(({ job }) => job === name)
    .map(({ lock, state, start, end }) => ({
      lock: shorten(lock),
      state,
      from: Math.round(start * ticksAUnit),
      to: Math.round(end * ticksAUnit),
    }));
}

/** A lane for each CPU, labelled by the run, by the CPU or by both. */
export function cpuLanes(runs: readonly Run[]): { label: string; run: Run; ticks: Int16Array }[] {
  return runs.flatMap((run) =>
    run.cpus.map((ticks, cpu) => {
      const number = run.cpus.length > 1 ? ` ${cpu}` : '';
      return { run, ticks, label: runs.length > 1 ? `${shorten(run.policy)}${number}` : `CPU${number}` };
    }),
  );
}
