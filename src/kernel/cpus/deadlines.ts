// Detects missed deadlines. A periodic task is one process, which sleeps between its jobs.
// A late job keeps running and delays the next one, so a job can miss its deadline before it has begun.

import { P_EINVAL } from '../../abi/errors.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import { Heap } from '../../sched/queues/heap.js';
import type { Process } from '../processes/process.js';

/** A job that had finished computing by its deadline, but still had to ask for a lock. */
interface UndecidedJob {
  readonly process: Process;
  readonly release: number;
  readonly deadline: number;
  hasStartedIo: boolean;
}

export class Deadlines {
  /** Holds each process under its earliest deadline that has not passed. */
  private readonly upcoming = new Heap<Process>();
  private readonly undecidedJobs: UndecidedJob[] = [];
  private stopWatching: (() => void) | undefined;

  constructor(private readonly bus: Bus) {}

  /** Call this before the process first becomes ready, because policies rank it by its timing. */
  admit(process: Process, release: number): void {
    const { period, deadline = period } = process.attributes;
    if (deadline === undefined) return;
    process.timing = { period, deadline, release };
    this.upcoming.put(process, release + deadline, process.position);
    this.bus.emit({ type: 'timed', pid: process.pid, ...process.timing });
  }

  /** Ends the current job of a periodic task, and returns the tick in which the next job is released. */
  completeJob(process: Process): number {
    const { timing, pid } = process;
    if (timing?.period === undefined) throw new SystemError(P_EINVAL, 'the process has no period');
    process.timing = { ...timing, release: timing.release + timing.period };
    process.remaining = process.length;
    this.bus.emit({ type: 'completed', pid, nextRelease: process.timing.release });
    return process.timing.release;
  }

  /** Reports each job whose deadline passes, unmet, at the end of this tick. */
  check(tick: number): void {
    if (this.undecidedJobs.length > 0) this.judgeUndecidedJobs();
    for (let due = this.upcoming.first; due && due.rank <= tick + 1; due = this.upcoming.first) {
      const { item: process, rank: deadline } = due;
      const timing = process.state === 'zombie' ? undefined : process.timing;
      const release = deadline - (timing?.deadline ?? 0);
      if (!isComplete(process, release)) {
        if (mayEndAtOnce(process, release, deadline))
          this.postponeVerdict({ process, release, deadline, hasStartedIo: false });
        else this.bus.emit({ type: 'missed', pid: process.pid, release, deadline });
      }
      if (timing?.period) this.upcoming.put(process, deadline + timing.period, process.position);
      else this.upcoming.remove(process);
    }
  }

  /** Asking for a lock takes no time, but happens in the next tick. So the job is judged after that tick. */
  private postponeVerdict(job: UndecidedJob): void {
    this.undecidedJobs.push(job);
    this.stopWatching ??= this.bus.subscribe((event) => {
      if (event.type !== 'blocked' || event.wait.for !== 'sleep' || event.wait.isBetweenJobs) return;
      for (const each of this.undecidedJobs)
        if (each.process.pid === event.pid && !isComplete(each.process, each.release)) each.hasStartedIo = true;
    });
  }

  private judgeUndecidedJobs(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
    for (const { process, release, deadline, hasStartedIo } of this.undecidedJobs.splice(0))
      if (hasStartedIo || !isComplete(process, release))
        this.bus.emit({ type: 'missed', pid: process.pid, release, deadline });
  }
}

const isComplete = ({ state, timing }: Process, release: number): boolean =>
  state === 'zombie' || timing === undefined || timing.release > release;

/** Returns true if all the steps that the job has left may take no time. */
function mayEndAtOnce({ attributes, remaining, timing, wait }: Process, release: number, deadline: number): boolean {
  const isInIo = wait?.for === 'sleep' && wait.until >= deadline;
  return (
    Boolean(attributes.onlyComputes && attributes.claims?.length) &&
    timing?.release === release &&
    remaining === 0 &&
    !isInIo
  );
}
