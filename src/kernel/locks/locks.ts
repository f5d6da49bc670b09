// Named locks and counting semaphores. A release hands over directly, so a woken waiter has what it waited for.
// Invariant: whatever is free has no waiters.

import { P_EDEADLK, P_EINVAL, P_ENOMEM, P_EPERM } from '../../abi/errors.js';
import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import { type LockClaim, type LockInfo, MAX_LOCKS } from '../../abi/locks.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Process } from '../processes/process.js';
import type { Arrival } from '../processes/spawn-request.js';
import { type Claimant, Lock } from './lock.js';
import { Ledger } from './lock-usage.js';
import { Lending } from './priority-inheritance.js';

export class Locks {
  /** Somebody has asked for a lock, or is about to. Until then ticks need not look for such calls. */
  areInUse = false;
  private readonly byName = new Map<string, Lock>();
  private readonly ledger = new Ledger();
  private readonly lending: Lending;
  private waits = 0;

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
  ) {
    this.lending = new Lending(bus, scheduler, this.ledger);
    this.reconfigure();
  }

  /** Follows the scheduler's protocol, and what its policy ranks by. */
  reconfigure(): void {
    const { setup } = this.scheduler.configuration;
    if (setup.locks !== this.lending.protocol) this.bus.emit({ type: 'protocol', protocol: setup.locks });
    this.lending.reconfigure();
    for (const lock of this.byName.values()) lock.ceiling = undefined;
    for (const process of this.ledger.dealers) {
      const lock = this.ledger.awaitedBy(process);
      if (lock) this.lending.queueUp(process, lock);
    }
    for (const process of this.ledger.dealers) this.lending.refresh(process);
  }

  list(): LockInfo[] {
    return [...this.byName.values()].map((lock) => ({
      name: lock.name,
      kind: lock.kind,
      holder: lock.holder?.pid,
      count: lock.count,
      waiters: this.ledger.dealers.filter((each) => this.ledger.of(each)?.wanted === lock).map(({ pid }) => pid),
      isInUse: [...lock.claims.keys()].some((key) => typeof key !== 'number'),
    }));
  }

  /** A workload's jobs count towards a ceiling before they arrive and after they end. What the last one left is cleared. */
  expect(jobs: readonly Arrival[]): void {
    for (const lock of this.byName.values()) {
      for (const key of lock.claims.keys()) if (typeof key === 'number') this.dropClaim(lock, key);
      if (lock.claims.size === 0) this.byName.delete(lock.name);
    }
    for (const [job, { priority = DEFAULT_PRIORITY, plan = {}, tick }] of jobs.entries()) {
      const { period, deadline = period } = plan;
      const timing = deadline === undefined ? undefined : { period, deadline, release: tick };
      for (const claim of this.possible(plan.claims))
        this.setClaim(this.find(claim), job, { ownPriority: priority, timing });
    }
  }

  admit(process: Process): void {
    for (const claim of this.possible(process.plan.claims)) this.use(process, claim);
  }

  /** `lock` and `down`. */
  acquire(process: Process, claim: LockClaim): void {
    const lock = this.use(process, claim);
    if (lock.holder === process) throw new SystemError(P_EDEADLK, `it already holds ${lock.name}`);
    Object.assign(this.ledger.open(process), { wanted: lock, seniority: this.waits++ });
    this.tryAgain(process);
  }

  /** Takes what the process wants, if anything, or blocks it. Returns whether it is blocked. */
  tryAgain(process: Process): boolean {
    const lock = this.ledger.of(process)?.wanted;
    if (!lock) return false;
    if (lock.isFree) {
      this.grant(lock, process);
      return false;
    }
    this.scheduler.block(process, { for: lock.kind, name: lock.name });
    this.lending.refresh(process);
    const { cycle } = this.ledger.chainFrom(process);
    if (cycle[0] === process) {
      const locks = cycle.map((each) => this.ledger.awaitedBy(each)?.name ?? '');
      this.bus.emit({ type: 'deadlock', pids: cycle.map(({ pid }) => pid), locks, since: this.scheduler.nextTick });
    }
    return true;
  }

  unlock(process: Process, name: string): void {
    const lock = this.byName.get(name);
    if (lock?.holder !== process) throw new SystemError(P_EPERM, `it does not hold ${name}`);
    lock.holder = undefined;
    this.ledger.of(process)?.held.delete(lock);
    this.bus.emit({ type: 'unlocked', pid: process.pid, name });
    this.lending.refresh(process);
    this.handOver(lock);
  }

  /** `up`, and setting a semaphore. */
  count(process: Process, name: string, change: (count: number) => number): void {
    const lock = this.use(process, { name, kind: 'semaphore' });
    lock.count = change(lock.count);
    this.bus.emit({ type: 'lock', name, count: lock.count });
    this.handOver(lock);
  }

  /** The process has stopped or ended, and is passed over. */
  stopWaiting(process: Process): void {
    const lock = this.ledger.of(process)?.wanted;
    lock?.waiters.remove(process);
    if (lock?.holder) this.lending.refresh(lock.holder);
  }

  /** The process has ended. */
  giveBack(process: Process): void {
    const dealings = this.ledger.of(process);
    if (!dealings) return;
    this.stopWaiting(process);
    for (const { name } of dealings.held) this.unlock(process, name);
    for (const lock of dealings.claimed) this.dropClaim(lock, process);
    this.ledger.close(process);
  }

  dealsWith(process: Process): boolean {
    return this.ledger.of(process) !== undefined;
  }

  /** The process has a new priority or a new deadline of its own. */
  review(process: Process): void {
    for (const lock of this.ledger.of(process)?.claimed ?? []) {
      this.setClaim(lock, process, process);
      if (!process.parent) this.setClaim(lock, process.position, process);
    }
    this.lending.refresh(process);
  }

  private handOver(lock: Lock): void {
    for (let next = lock.waiters.first; next && lock.isFree; next = lock.waiters.first) {
      lock.waiters.remove(next.item);
      this.grant(lock, next.item);
      const { kind, name, count } = lock;
      this.scheduler.unblock(next.item, kind === 'semaphore' ? { name, count } : undefined);
    }
  }

  private grant(lock: Lock, process: Process): void {
    const dealings = this.ledger.open(process);
    dealings.wanted = undefined;
    if (lock.kind === 'semaphore') {
      this.bus.emit({ type: 'lock', name: lock.name, count: --lock.count });
      return;
    }
    lock.holder = process;
    dealings.held.add(lock);
    this.bus.emit({ type: 'locked', pid: process.pid, name: lock.name });
    this.lending.refresh(process);
  }

  /** A claim that must fail is left for the call to report. */
  private possible(claims: readonly LockClaim[] = []): LockClaim[] {
    return claims.filter(({ name, kind }) => (this.byName.get(name)?.kind ?? kind) === kind);
  }

  private use(process: Process, claim: LockClaim): Lock {
    const isForeseen = this.byName.has(claim.name) || process.plan.claims !== undefined;
    if (!isForeseen && this.byName.size >= MAX_LOCKS) throw new SystemError(P_ENOMEM, 'too many locks');
    const lock = this.find(claim);
    if (lock.kind !== claim.kind)
      throw new SystemError(P_EINVAL, `${lock.name} is a ${lock.kind}, not a ${claim.kind}`);
    if (lock.claims.has(process)) return lock;
    this.ledger.open(process).claimed.add(lock);
    this.setClaim(lock, process, process);
    return lock;
  }

  private find({ name, kind }: LockClaim): Lock {
    const lock = this.byName.get(name) ?? new Lock(name, kind);
    this.byName.set(name, lock);
    this.areInUse = true;
    return lock;
  }

  private setClaim(lock: Lock, key: Process | number, claimant: Claimant): void {
    if (lock.claims.size === 0)
      this.bus.emit({ type: 'lock', name: lock.name, count: lock.kind === 'lock' ? undefined : lock.count });
    lock.claims.set(key, claimant);
    this.reviewCeiling(lock);
  }

  /** A semaphore keeps its count for whoever comes next. */
  private dropClaim(lock: Lock, key: Process | number): void {
    lock.claims.delete(key);
    this.reviewCeiling(lock);
    if (lock.claims.size > 0) return;
    this.bus.emit({ type: 'lock-unused', name: lock.name });
    if (lock.count === 0) this.byName.delete(lock.name);
  }

  private reviewCeiling(lock: Lock): void {
    lock.ceiling = undefined;
    if (lock.holder && this.lending.protocol === 'ceiling') this.lending.refresh(lock.holder);
  }
}
