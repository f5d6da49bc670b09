// What a holder is lent by its waiters, or by its locks' ceilings. Semaphores lend nothing.
// Everything here goes by ranks, of which the least is best. A rank stands for a priority,
// or under edf and rm for a deadline or a period.

import type { Protocol } from '../../abi/locks.js';
import type { Bus } from '../../events/bus.js';
import { type Urgency, urgencyOf } from '../../events/urgency.js';
import { bestEndOf, urgencyUnder } from '../../sched/settings/spec.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Process } from '../processes/process.js';
import type { Claimant, Lock } from './lock.js';
import type { Ledger } from './lock-usage.js';

const best = (a: number, b: number): number => Math.min(a, b);

export class Lending {
  protocol: Protocol = 'plain';
  private urgency: Urgency | undefined;
  /** A priority times this is its rank, and the other way round. */
  private sign: 1 | -1 = 1;

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
    private readonly ledger: Ledger,
  ) {}

  /** Follows the scheduler's protocol, and what its policy ranks by. */
  reconfigure(): void {
    const { setup, spec, surroundings } = this.scheduler.configuration;
    this.protocol = setup.locks;
    this.urgency = urgencyUnder(spec);
    this.sign = bestEndOf(spec, surroundings) === 'low' ? 1 : -1;
  }

  /** Works a process's rank out again, and that of everyone whom it waits for. */
  refresh(process: Process): void {
    const { lead, cycle } = this.ledger.chainFrom(process);
    for (const each of lead) this.lend(each, this.dueTo(each));
    if (cycle.length === 0) return;
    // Round a cycle a lent rank would keep itself alive, so only what comes from outside counts.
    const members = new Set(cycle);
    const due = cycle.map((each) => this.dueTo(each, members));
    const shared = due.reduce(best);
    for (const [index, each] of cycle.entries())
      this.lend(each, this.protocol === 'inherit' ? shared : (due[index] ?? shared));
  }

  /** Puts a waiter in its place. */
  queueUp(process: Process, lock: Lock): void {
    const rank = this.urgency ? (process.lentTime ?? this.ownRank(process)) : this.sign * process.priority;
    lock.waiters.put(process, rank, this.ledger.of(process)?.seniority ?? 0);
  }

  private ownRank({ ownPriority, timing }: Claimant): number {
    const { origin } = this.scheduler.configuration.surroundings;
    return this.urgency ? urgencyOf(this.urgency, timing, origin) : this.sign * ownPriority;
  }

  private dueTo(process: Process, ignored?: ReadonlySet<Process>): number {
    const held = this.protocol === 'plain' ? [] : (this.ledger.of(process)?.held ?? []);
    let due = this.ownRank(process);
    for (const lock of held) due = best(due, this.lentBy(lock, ignored) ?? due);
    return due;
  }

  private lentBy(lock: Lock, ignored?: ReadonlySet<Process>): number | undefined {
    if (this.protocol === 'inherit') return lock.waiters.firstExcept((waiter) => ignored?.has(waiter) === true)?.rank;
    // Its holder has a claim on it, so there is at least one.
    lock.ceiling ??= [...lock.claims.values()].map((claimant) => this.ownRank(claimant)).reduce(best);
    return lock.ceiling;
  }

  private lend(process: Process, rank: number): void {
    const { urgency } = this;
    const isRaised = rank !== this.ownRank(process);
    const lent = isRaised && !urgency ? this.sign * rank : undefined;
    const lentTime = isRaised && urgency ? rank : undefined;
    const isNews = lent !== process.lent || lentTime !== process.lentTime;
    const priority = lent ?? process.ownPriority;
    const goesFirst = this.protocol === 'ceiling' && (this.ledger.of(process)?.held.size ?? 0) > 0;
    if (priority !== process.priority || lentTime !== process.lentTime || goesFirst !== process.goesFirst)
      this.scheduler.lend(process, { priority, lentTime, goesFirst });
    process.lent = lent;
    const lock = this.ledger.awaitedBy(process);
    if (lock) this.queueUp(process, lock);
    if (isNews)
      this.bus.emit({ type: 'lent', pid: process.pid, priority: lent, ...(urgency && { urgency, ticks: lentTime }) });
  }
}
