// One lock or counting semaphore, and one process's dealings with them all.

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

export class Dealings {
  readonly claimed = new Set<Lock>();
  readonly held = new Set<Lock>();
  /** It outlasts being stopped, and so does the waiter's seniority. */
  wanted: Lock | undefined = undefined;
  seniority = 0;
}

export const awaitedBy = ({ state, dealings }: Process): Lock | undefined =>
  state === 'blocked' ? dealings?.wanted : undefined;

/** The process, the holder of what it waits for, and so on. `cycle` is the end of that chain, if it runs in a circle. */
export function chainFrom(process: Process): { lead: Process[]; cycle: Process[] } {
  const seen = new Set<Process>();
  let next: Process | undefined = process;
  for (; next && !seen.has(next); next = awaitedBy(next)?.holder) seen.add(next);
  const lead = [...seen];
  return { lead, cycle: next ? lead.splice(lead.indexOf(next)) : [] };
}
