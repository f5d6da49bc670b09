// Effective priorities: what a holder is lent by its waiters, or by its locks' ceilings. Semaphores lend nothing.
import type { Protocol } from '../abi/locks.js';
import type { Bus } from '../events/bus.js';
import type { Ledger } from './ledger.js';
import type { Lock } from './lock.js';
import type { Process } from './process.js';
import type { Scheduler } from './scheduler.js';

export class Lending {
  protocol: Protocol = 'plain';
  /** Times a priority, it gives a rank of which the least is best. */
  sign: 1 | -1 = 1;

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
    private readonly ledger: Ledger,
  ) {}

  /** Works a process's priority out again, and that of everyone whom it waits for. */
  refresh(process: Process): void {
    const { lead, cycle } = this.ledger.chainFrom(process);
    for (const each of lead) this.lend(each, this.dueTo(each));
    if (cycle.length === 0) return;
    // Round a cycle a lent priority would keep itself alive, so only what comes from outside counts.
    const members = new Set(cycle);
    const due = cycle.map((each) => this.dueTo(each, members));
    const shared = due.reduce(this.better);
    for (const [index, each] of cycle.entries())
      this.lend(each, this.protocol === 'inherit' ? shared : (due[index] ?? shared));
  }

  queueUp(process: Process, lock: Lock): void {
    lock.waiters.put(process, this.sign * process.priority, this.ledger.of(process)?.seniority ?? 0);
  }

  private readonly better = (a: number, b: number): number => (this.sign * b < this.sign * a ? b : a);

  private dueTo(process: Process, ignored?: ReadonlySet<Process>): number {
    const held = this.protocol === 'plain' ? [] : (this.ledger.of(process)?.held ?? []);
    let due = process.ownPriority;
    for (const lock of held) due = this.better(due, this.lentBy(lock, ignored) ?? due);
    return due;
  }

  private lentBy(lock: Lock, ignored?: ReadonlySet<Process>): number | undefined {
    if (this.protocol === 'inherit')
      return lock.waiters.firstExcept((waiter) => ignored?.has(waiter) === true)?.item.priority;
    // Its holder has a claim on it, so there is at least one.
    lock.ceiling ??= [...lock.claims.values()].reduce(this.better);
    return lock.ceiling;
  }

  private lend(process: Process, priority: number): void {
    const goesFirst = this.protocol === 'ceiling' && (this.ledger.of(process)?.held.size ?? 0) > 0;
    if (priority !== process.priority || goesFirst !== process.goesFirst)
      this.scheduler.lend(process, priority, goesFirst);
    const lock = this.ledger.awaitedBy(process);
    if (lock) this.queueUp(process, lock);
    const lent = priority === process.ownPriority ? undefined : priority;
    if (lent !== process.lent) this.bus.emit({ type: 'lent', pid: process.pid, priority: lent });
    process.lent = lent;
  }
}
