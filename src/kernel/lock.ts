// One lock or counting semaphore.

import type { LockKind } from '../abi/locks.js';
import { Heap } from '../sched/queues/heap.js';
import type { Process } from './process.js';

export class Lock {
  holder: Process | undefined = undefined;
  count = 0;
  /** The best effective priority first, and then the longest waiting. A stopped waiter is not here. */
  readonly waiters = new Heap<Process>();
  /** The own priority of each that may use it: a living process, or a workload's job by its place. */
  readonly claims = new Map<Process | number, number>();
  /** The best of those, once it has been worked out. */
  ceiling: number | undefined = undefined;

  constructor(
    readonly name: string,
    readonly kind: LockKind,
  ) {}

  get isFree(): boolean {
    return this.kind === 'lock' ? this.holder === undefined : this.count > 0;
  }
}
