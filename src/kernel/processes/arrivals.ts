// Starts each job of a workload at its arrival time. Starting and ending a job take no ticks.

import { INIT_PID } from '../../abi/limits.js';
import { isLockWait } from '../../events/process-events.js';
import type { KernelContext } from '../context.js';
import type { Process } from './process.js';
import type { Arrival } from './spawn-request.js';

export class Arrivals {
  /** The latest arrival comes first, so that the next one can be popped. */
  private upcoming: Arrival[] = [];
  private end = Infinity;
  /** `admit` has nothing to do before this tick. */
  private nextTick = Infinity;

  constructor(private readonly kernel: KernelContext) {}

  /** With a time limit, this is true until then. Without one, it is true while any job is yet to come or can still run. */
  get areUnderWay(): boolean {
    if (this.end < Infinity) return this.kernel.bus.tick < this.end;
    return this.upcoming.length > 0 || this.liveJobs().some(({ wait }) => !isLockWait(wait));
  }

  /** Jobs that arrive together are admitted in the order given. Jobs still alive in tick `end` are terminated. */
  schedule(arrivals: readonly Arrival[], end: number): void {
    this.kernel.processes.limit += arrivals.length; // Every job must fit in the process table.
    this.upcoming = arrivals.toSorted((a, b) => a.tick - b.tick).reverse();
    this.end = end;
    this.nextTick = 0;
    this.kernel.locks.declareJobs(arrivals);
  }

  admit(tick: number): void {
    if (tick < this.nextTick) return;
    if (tick >= this.end) this.terminateAll();
    const { upcoming } = this;
    while (upcoming.length > 0 && (upcoming.at(-1) as Arrival).tick <= tick)
      this.kernel.spawn(upcoming.pop() as Arrival);
    this.nextTick = Math.min(this.end, upcoming.at(-1)?.tick ?? Infinity);
  }

  terminateAll(): void {
    for (const job of this.liveJobs()) this.kernel.processes.end(job);
    this.upcoming = [];
    this.end = Infinity;
  }

  /** Apart from init, only a workload's jobs have no parent. */
  private liveJobs(): Process[] {
    return this.kernel.processes.all().filter(({ parent, pid }) => !parent && pid !== INIT_PID);
  }
}
