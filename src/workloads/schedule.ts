// A schedule records which job had each CPU in each tick.
import { lcm } from '../abi/time-scale.js';
import { MAX_TICKS, TOO_LONG, WorkloadError } from './workload.js';

/** These take the place of a job's index in a tick in which no job ran. */
export const IDLE = -1;
export const SWITCHING = -2;

export interface Schedule {
  /** A row for each CPU. For each tick it holds the job's index in the table, IDLE or SWITCHING. */
  readonly cpus: readonly Int16Array[];
  readonly ticksAUnit: number;
}

/** Consecutive ticks in which one CPU does the same thing. */
export interface Segment {
  readonly job: number;
  readonly start: number;
  readonly end: number;
}

export const lengthOf = ({ cpus }: Schedule): number => cpus[0]?.length ?? 0;

export function* segmentsOf(ticks: Int16Array): Generator<Segment> {
  for (let start = 0, end = 1; start < ticks.length; end++) {
    if (ticks[end] === ticks[start]) continue;
    yield { job: ticks[start] ?? IDLE, start, end };
    start = end;
  }
}

/** Converts the schedules to a tick that divides each of theirs, so that they can be compared. */
export function withCommonTick<AnySchedule extends Schedule>(schedules: readonly AnySchedule[]): AnySchedule[] {
  const ticksAUnit = schedules.map((schedule) => schedule.ticksAUnit).reduce(lcm, 1);
  return schedules.map((schedule) => {
    const factor = ticksAUnit / schedule.ticksAUnit;
    const length = lengthOf(schedule) * factor;
    if (factor === 1) return schedule;
    if (length > MAX_TICKS) throw new WorkloadError(`on one clock, ${TOO_LONG}`);
    const cpus = schedule.cpus.map((ticks) =>
      Int16Array.from({ length }, (_, tick) => ticks[Math.floor(tick / factor)] ?? IDLE),
    );
    return { ...schedule, ticksAUnit, cpus };
  });
}
