// Periodic tasks and deadlines. A task is one process, which sleeps between its jobs.
// A late job runs on, and the next release waits for it, so a job can miss its deadline before it has begun.

import { P_EINVAL } from '../abi/errors.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { Heap } from '../sched/queues/heap.js';
import type { Process } from './process.js';

export class Deadlines {
  /** Each process's earliest deadline that has not passed. */
  private readonly coming = new Heap<Process>();

  constructor(private readonly bus: Bus) {}

  get areComing(): boolean {
    return this.coming.first !== undefined;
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
    for (let due = this.coming.first; due && due.rank <= tick + 1; due = this.coming.first) {
      const { item: process, rank: deadline } = due;
      const timing = process.state === 'zombie' ? undefined : process.timing;
      const release = deadline - (timing?.deadline ?? 0);
      if (timing && timing.release <= release) this.bus.emit({ type: 'missed', pid: process.pid, release, deadline });
      if (timing?.period) this.coming.put(process, deadline + timing.period, process.position);
      else this.coming.remove(process);
    }
  }
}
