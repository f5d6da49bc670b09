// One lock or counting semaphore.

import type { LockKind } from '../../abi/locks.js';
import { Heap } from '../../sched/queues/heap.js';
import type { Process } from '../processes/process.js';

/** What a ceiling needs to know of someone who may use the lock. */
export type Claimant = Pick<Process, 'ownPriority' | 'timing'>;

export class Lock {
  holder: Process | undefined = undefined;
  count = 0;
  /** The most urgent first, and then the longest waiting. A stopped waiter is not here. */
  readonly waiters = new Heap<Process>();
  /** Each that may use it: a living process, or a workload's job by its place. */
  readonly claims = new Map<Process | number, Claimant>();
  /** The best rank among those, once it has been worked out. */
  ceiling: number | undefined = undefined;

  constructor(
    readonly name: string,
    readonly kind: LockKind,
  ) {}

  get isFree(): boolean {
    return this.kind === 'lock' ? this.holder === undefined : this.count > 0;
  }
}
