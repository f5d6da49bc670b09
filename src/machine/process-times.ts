// Computes the response, waiting and turnaround times of one process from its events.
// pennos-sched and the dashboard both use this file, so their numbers agree.
import type { EventOf, MachineEvent } from '../events/events.js';
import { isBetweenJobs, isLockWait } from '../events/process-events.js';

export interface ProcessTimes {
  readonly arrival: number;
  firstRun: number | undefined;
  lastRun: number;
  ticksRun: number;
  /** The ticks spent blocked or stopped, not counting the current wait, which began at `blockedSince`. */
  ticksBlocked: number;
  blockedSince: number | undefined;
  /** How many of those ticks were spent waiting for a lock or a semaphore. */
  ticksLocked: number;
  lockedSince: number | undefined;
  /** The tick after the process's last one. */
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
    ticksBlocked: 0,
    blockedSince: undefined,
    ticksLocked: 0,
    lockedSince: undefined,
    completion: undefined,
  };
}

/** Starts the count for a periodic task's next job. */
export const nextTimes = ({ nextRelease }: EventOf<'completed'>, { lastRun }: ProcessTimes): ProcessTimes => ({
  ...newTimes(nextRelease),
  lastRun,
});

export function countEvent(times: ProcessTimes, event: MachineEvent, tick: number): void {
  const { type } = event;
  if (type === 'blocked' && isBetweenJobs(event.wait)) return;
  // A job whose last step is I/O ends while it is blocked, and that I/O has taken all of this tick.
  if ((type === 'completed' || type === 'exited') && times.blockedSince !== undefined) times.lastRun = tick;
  // A process that ran in this tick had all of it, whatever happened to it then.
  const eventTick = (type === 'unblocked' && event.readyAt) || tick;
  const from = Math.max(eventTick, times.lastRun + 1, times.arrival);
  if (type === 'blocked' && isLockWait(event.wait)) times.lockedSince = from;
  else if (times.lockedSince !== undefined && (type === 'unblocked' || type === 'stopped' || type === 'zombie')) {
    times.ticksLocked += from - times.lockedSince;
    times.lockedSince = undefined;
  }
  if (type === 'scheduled') {
    times.firstRun ??= tick;
    times.lastRun = tick;
    times.ticksRun++;
  } else if (type === 'blocked' || type === 'stopped') times.blockedSince ??= from;
  else if (type === 'unblocked' || type === 'continued' || type === 'zombie' || type === 'completed') {
    times.ticksBlocked += from - (times.blockedSince ?? from);
    times.blockedSince = undefined;
    if (type === 'zombie' || type === 'completed') times.completion = from;
  }
}

export const timeLocked = ({ ticksLocked, lockedSince }: ProcessTimes, now: number): number =>
  ticksLocked + now - (lockedSince ?? now);

/** A process that has not ended gets its figures so far. `now` is the next tick. */
export function metricsOf(times: ProcessTimes, now: number): Metrics {
  const end = times.completion ?? Math.max(now, times.arrival);
  return {
    turnaround: end - times.arrival,
    waiting: (times.blockedSince ?? end) - times.arrival - times.ticksRun - times.ticksBlocked,
    response: (times.firstRun ?? end) - times.arrival,
  };
}
