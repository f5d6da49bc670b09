// Implements priority inheritance and priority ceilings. A lock's holder runs at the priority of its most urgent
// waiter, or at the lock's ceiling. Semaphores have no holder, so they raise nobody. The code compares ranks, and
// the lowest rank is best. A rank stands for a priority, or under edf and rm for a deadline or a period.

import type { Protocol } from '../../abi/locks.js';
import type { Bus } from '../../events/bus.js';
import { type Urgency, urgencyOf } from '../../events/urgency.js';
import { bestEndOf, urgencyUnder } from '../../sched/settings/spec.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Process } from '../processes/process.js';
import type { Lock, LockUser } from './lock.js';
import type { LockUsage } from './lock-usage.js';

const best = (a: number, b: number): number => Math.min(a, b);

export class PriorityInheritance {
  protocol: Protocol = 'plain';
  private urgency: Urgency | undefined;
  /** Multiplying by this turns a priority into a rank, or a rank into a priority. */
  private sign: 1 | -1 = 1;

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
    private readonly usage: LockUsage,
  ) {}

  reconfigure(): void {
    const { setup, spec, policyContext } = this.scheduler.configuration;
    this.protocol = setup.locks;
    this.urgency = urgencyUnder(spec);
    this.sign = bestEndOf(spec, policyContext) === 'low' ? 1 : -1;
  }

  /** Recomputes the rank of a process, and passes it on to each holder that the process waits for. */
  refresh(process: Process): void {
    const { path, cycle } = this.usage.waitChainFrom(process);
    for (const each of path) this.applyRank(each, this.effectiveRank(each));
    if (cycle.length === 0) return;
    // In a deadlock an inherited rank would go round for ever, so only waiters outside the cycle count.
    const members = new Set(cycle);
    const ranks = cycle.map((each) => this.effectiveRank(each, members));
    const shared = ranks.reduce(best);
    for (const [index, each] of cycle.entries())
      this.applyRank(each, this.protocol === 'inherit' ? shared : (ranks[index] ?? shared));
  }

  enqueueWaiter(process: Process, lock: Lock): void {
    const rank = this.urgency ? (process.inheritedTime ?? this.ownRank(process)) : this.sign * process.priority;
    lock.waiters.put(process, rank, this.usage.of(process)?.waitOrder ?? 0);
  }

  private ownRank({ ownPriority, timing }: LockUser): number {
    const { origin } = this.scheduler.configuration.policyContext;
    return this.urgency ? urgencyOf(this.urgency, timing, origin) : this.sign * ownPriority;
  }

  private effectiveRank(process: Process, ignored?: ReadonlySet<Process>): number {
    const held = this.protocol === 'plain' ? [] : (this.usage.of(process)?.held ?? []);
    let rank = this.ownRank(process);
    for (const lock of held) rank = best(rank, this.rankInheritedFrom(lock, ignored) ?? rank);
    return rank;
  }

  private rankInheritedFrom(lock: Lock, ignored?: ReadonlySet<Process>): number | undefined {
    if (this.protocol === 'inherit') return lock.waiters.firstExcept((waiter) => ignored?.has(waiter) === true)?.rank;
    // The holder is one of the lock's users, so the list is never empty.
    lock.ceiling ??= [...lock.claims.values()].map((user) => this.ownRank(user)).reduce(best);
    return lock.ceiling;
  }

  private applyRank(process: Process, rank: number): void {
    const { urgency } = this;
    const isRaised = rank !== this.ownRank(process);
    const inheritedPriority = isRaised && !urgency ? this.sign * rank : undefined;
    const inheritedTime = isRaised && urgency ? rank : undefined;
    const hasChanged = inheritedPriority !== process.inheritedPriority || inheritedTime !== process.inheritedTime;
    const priority = inheritedPriority ?? process.ownPriority;
    const goesFirst = this.protocol === 'ceiling' && (this.usage.of(process)?.held.size ?? 0) > 0;
    if (priority !== process.priority || inheritedTime !== process.inheritedTime || goesFirst !== process.goesFirst)
      this.scheduler.setEffectivePriority(process, { priority, inheritedTime, goesFirst });
    process.inheritedPriority = inheritedPriority;
    const lock = this.usage.awaitedBy(process);
    if (lock) this.enqueueWaiter(process, lock);
    if (!hasChanged) return;
    const timeFields = urgency && { urgency, ticks: inheritedTime };
    this.bus.emit({ type: 'lent', pid: process.pid, priority: inheritedPriority, ...timeFields });
  }
}
