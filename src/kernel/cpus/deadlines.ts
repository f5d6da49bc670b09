// Periodic tasks and deadlines. A task is one process, which sleeps between its jobs.
// A late job runs on, and the next release waits for it, so a job can miss its deadline before it has begun.

import { P_EINVAL } from '../../abi/errors.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import { Heap } from '../../sched/queues/heap.js';
import type { Process } from '../processes/process.js';

/** A job that had computed all it needs by its deadline, but still had to ask for a lock. */
interface CloseCall {
  readonly process: Process;
  readonly release: number;
  readonly deadline: number;
  hasStartedIo: boolean;
}

export class Deadlines {
  /** Each process's earliest deadline that has not passed. */
  private readonly coming = new Heap<Process>();
  private readonly closeCalls: CloseCall[] = [];
  private stopWatching: (() => void) | undefined;

  constructor(private readonly bus: Bus) {}

  get areComing(): boolean {
    return this.coming.first !== undefined || this.closeCalls.length > 0;
  }

  /** Before the process first becomes ready, since policies rank by its timing. */
  admit(process: Process, release: number): void {
    const { period, deadline = period } = process.plan;
    if (deadline === undefined) return;
    process.timing = { period, deadline, release };
    this.coming.put(process, release + deadline, process.position);
    this.bus.emit({ type: 'timed', pid: process.pid, ...process.timing });
  }

  /** Returns the tick of its next release. */
  completeJob(process: Process): number {
    const { timing, pid } = process;
    if (timing?.period === undefined) throw new SystemError(P_EINVAL, 'the process has no period');
    process.timing = { ...timing, release: timing.release + timing.period };
    process.remaining = process.length;
    this.bus.emit({ type: 'completed', pid, nextRelease: process.timing.release });
    return process.timing.release;
  }

  /** At the end of a tick. */
  check(tick: number): void {
    if (this.closeCalls.length > 0) this.decideCloseCalls();
    for (let due = this.coming.first; due && due.rank <= tick + 1; due = this.coming.first) {
      const { item: process, rank: deadline } = due;
      const timing = process.state === 'zombie' ? undefined : process.timing;
      const release = deadline - (timing?.deadline ?? 0);
      if (!isComplete(process, release)) {
        if (mayEndAtOnce(process, release, deadline))
          this.addCloseCall({ process, release, deadline, hasStartedIo: false });
        else this.bus.emit({ type: 'missed', pid: process.pid, release, deadline });
      }
      if (timing?.period) this.coming.put(process, deadline + timing.period, process.position);
      else this.coming.remove(process);
    }
  }

  /** Asking for a lock takes no time, but happens at the start of the next tick. So the job is judged after that tick. */
  private addCloseCall(call: CloseCall): void {
    this.closeCalls.push(call);
    this.stopWatching ??= this.bus.subscribe((event) => {
      if (event.type !== 'blocked' || event.wait.for !== 'sleep' || event.wait.isBetweenJobs) return;
      for (const each of this.closeCalls)
        if (each.process.pid === event.pid && !isComplete(each.process, each.release)) each.hasStartedIo = true;
    });
  }

  private decideCloseCalls(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
    for (const { process, release, deadline, hasStartedIo } of this.closeCalls.splice(0))
      if (hasStartedIo || !isComplete(process, release))
        this.bus.emit({ type: 'missed', pid: process.pid, release, deadline });
  }
}

const isComplete = ({ state, timing }: Process, release: number): boolean =>
  state === 'zombie' || timing === undefined || timing.release > release;

/** Whether the job may have only steps left that take no time. */
function mayEndAtOnce({ plan, remaining, timing, wait }: Process, release: number, deadline: number): boolean {
  const isInIo = wait?.for === 'sleep' && wait.until >= deadline;
  return Boolean(plan.onlyComputes && plan.claims?.length) && timing?.release === release && remaining === 0 && !isInIo;
}
