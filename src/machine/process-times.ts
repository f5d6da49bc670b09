// Response, waiting and turnaround of one process, from its events alone.
// pennos-sched and the dashboard both count here, so their numbers agree.
import type { MachineEvent } from '../events/events.js';

export interface ProcessTimes {
  readonly arrival: number;
  firstRun: number | undefined;
  lastRun: number;
  ticksRun: number;
  /** Ticks spent blocked or stopped, apart from the spell that began at `awaySince`. */
  ticksAway: number;
  awaySince: number | undefined;
  /** The tick after its last. */
  completion: number | undefined;
}

export interface Metrics {
  readonly turnaround: number;
  readonly waiting: number;
  readonly response: number;
}

export const METRICS = ['turnaround', 'waiting', 'response'] as const;

export function newTimes(arrival: number): ProcessTimes {
  return {
    arrival,
    firstRun: undefined,
    lastRun: -1,
    ticksRun: 0,
    ticksAway: 0,
    awaySince: undefined,
    completion: undefined,
  };
}

export function countEvent(times: ProcessTimes, type: MachineEvent['type'], tick: number): void {
  // A process that ran in this tick had all of it, whatever happened to it then.
  const from = Math.max(tick, times.lastRun + 1);
  if (type === 'scheduled') {
    times.firstRun ??= tick;
    times.lastRun = tick;
    times.ticksRun++;
  } else if (type === 'blocked' || type === 'stopped') times.awaySince ??= from;
  // Only a job whose last step is I/O exits while it is away, and that I/O has taken all of this tick.
  else if (type === 'exited' && times.awaySince !== undefined) times.lastRun = tick;
  else if (type === 'unblocked' || type === 'continued' || type === 'zombie') {
    times.ticksAway += from - (times.awaySince ?? from);
    times.awaySince = undefined;
    if (type === 'zombie') times.completion = from;
  }
}

/** For a process that has not ended, the figures so far; `now` is the next tick. */
export function metricsOf(times: ProcessTimes, now: number): Metrics {
  const end = times.completion ?? now;
  return {
    turnaround: end - times.arrival,
    waiting: (times.awaySince ?? end) - times.arrival - times.ticksRun - times.ticksAway,
    response: (times.firstRun ?? end) - times.arrival,
  };
}
