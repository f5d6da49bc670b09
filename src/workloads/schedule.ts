// Who had each CPU in each tick.
import { lcm } from '../abi/time-scale.js';
import { MAX_TICKS, TOO_LONG, WorkloadError } from './workload.js';

/** What stands in a tick in which no job ran. */
export const IDLE = -1;
export const SWITCHING = -2;

export interface Schedule {
  /** A row for each CPU. For each tick it holds the job's place in the table, IDLE or SWITCHING. */
  readonly cpus: readonly Int16Array[];
  readonly ticksAUnit: number;
}

export interface Stretch {
  readonly job: number;
  readonly start: number;
  readonly end: number;
}

export const lengthOf = ({ cpus }: Schedule): number => cpus[0]?.length ?? 0;

export function* stretchesOf(ticks: Int16Array): Generator<Stretch> {
  for (let start = 0, end = 1; start < ticks.length; end++) {
    if (ticks[end] === ticks[start]) continue;
    yield { job: ticks[start] ?? IDLE, start, end };
    start = end;
  }
}

/** The schedules on the finest of their ticks, so that they can share an axis. */
export function onOneClock<Each extends Schedule>(all: readonly Each[]): Each[] {
  const ticksAUnit = all.map((each) => each.ticksAUnit).reduce(lcm, 1);
  return all.map((each) => {
    const factor = ticksAUnit / each.ticksAUnit;
    const length = lengthOf(each) * factor;
    if (factor === 1) return each;
    if (length > MAX_TICKS) throw new WorkloadError(`on one clock, ${TOO_LONG}`);
    const cpus = each.cpus.map((ticks) =>
      Int16Array.from({ length }, (_, tick) => ticks[Math.floor(tick / factor)] ?? IDLE),
    );
    return { ...each, ticksAUnit, cpus };
  });
}
