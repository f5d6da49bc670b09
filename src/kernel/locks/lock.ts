// Holds the state of one lock or counting semaphore.

import type { LockKind } from '../../abi/locks.js';
import { Heap } from '../../sched/queues/heap.js';
import type { Process } from '../processes/process.js';

/** What the priority ceiling protocol needs to know about a process that may use the lock. */
export type LockUser = Pick<Process, 'ownPriority' | 'timing'>;

export class Lock {
  holder: Process | undefined = undefined;
  count = 0;
  /** The most urgent waiter comes first, and ties go to the longest wait. Stopped processes are left out. */
  readonly waiters = new Heap<Process>();
  /** The users of the lock. The key is a live process, or the index of a job in the workload. */
  readonly claims = new Map<Process | number, LockUser>();
  /** Caches the priority ceiling, which is the best rank among the users. */
  ceiling: number | undefined = undefined;

  constructor(
    readonly name: string,
    readonly kind: LockKind,
  ) {}

  get isFree(): boolean {
    return this.kind === 'lock' ? this.holder === undefined : this.count > 0;
  }
}
