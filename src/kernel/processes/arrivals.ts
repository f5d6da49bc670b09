// A workload's jobs, which the kernel starts and ends by itself, at no cost in ticks.

import { INIT_PID } from '../../abi/limits.js';
import { isLockWait } from '../../events/process-events.js';
import type { Core } from '../core.js';
import type { Services } from '../context.js';
import type { Process } from './process.js';
import type { Arrival } from './spawn-request.js';

export class Arrivals {
  /** Latest first, so that the next one can be popped. */
  private coming: Arrival[] = [];
  private end = Infinity;
  /** `admit` has nothing to do before this tick. */
  nextTick = Infinity;

  constructor(private readonly kernel: Core & Pick<Services, 'spawn'>) {}

  /** Their time is not up; or, without one, a job is still to come or waits for no lock. */
  get areUnderWay(): boolean {
    if (this.end < Infinity) return this.kernel.bus.tick < this.end;
    return this.coming.length > 0 || this.living().some(({ wait }) => !isLockWait(wait));
  }

  /** Arrivals of one tick are admitted in the order given. What is left in tick `end` is terminated. */
  expect(arrivals: readonly Arrival[], end: number): void {
    this.kernel.processes.limit += arrivals.length;
    this.coming = arrivals.toSorted((a, b) => a.tick - b.tick).reverse();
    this.end = end;
    this.nextTick = 0;
    this.kernel.locks.expect(arrivals);
  }

  admit(tick: number): void {
    if (tick >= this.end) this.dismiss();
    const { coming } = this;
    while (coming.length > 0 && (coming.at(-1) as Arrival).tick <= tick) this.kernel.spawn(coming.pop() as Arrival);
    this.nextTick = Math.min(this.end, coming.at(-1)?.tick ?? Infinity);
  }

  dismiss(): void {
    for (const job of this.living()) this.kernel.processes.end(job);
    this.coming = [];
    this.end = Infinity;
  }

  private living(): Process[] {
    return this.kernel.processes.all().filter(({ parent, pid }) => !parent && pid !== INIT_PID);
  }
}
