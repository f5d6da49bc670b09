// Implements named locks and counting semaphores. Releasing one hands it straight to the first waiter,
// so a woken process has what it waited for, and a free lock never has waiters.

import { P_EDEADLK, P_EINVAL, P_ENOMEM, P_EPERM } from '../../abi/errors.js';
import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import { type LockClaim, type LockInfo, MAX_LOCKS } from '../../abi/locks.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Process } from '../processes/process.js';
import type { Arrival } from '../processes/spawn-request.js';
import { Lock, type LockUser } from './lock.js';
import { LockUsage } from './lock-usage.js';
import { PriorityInheritance } from './priority-inheritance.js';

export class Locks {
  /** This stays false until some process uses a lock, so that other runs can skip the work for locks. */
  areInUse = false;
  private readonly byName = new Map<string, Lock>();
  private readonly usage = new LockUsage();
  private readonly inheritance: PriorityInheritance;
  private waitsStarted = 0;

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
  ) {
    this.inheritance = new PriorityInheritance(bus, scheduler, this.usage);
    this.reconfigure();
  }

  /** Ranks all holders and waiters again, after the protocol or the policy has changed. */
  reconfigure(): void {
    const { setup } = this.scheduler.configuration;
    if (setup.locks !== this.inheritance.protocol) this.bus.emit({ type: 'protocol', protocol: setup.locks });
    this.inheritance.reconfigure();
    for (const lock of this.byName.values()) lock.ceiling = undefined;
    for (const process of this.usage.processes) {
      const lock = this.usage.awaitedBy(process);
      if (lock) this.inheritance.enqueueWaiter(process, lock);
    }
    for (const process of this.usage.processes) this.inheritance.refresh(process);
  }

  list(): LockInfo[] {
    return [...this.byName.values()].map((lock) => ({
      name: lock.name,
      kind: lock.kind,
      holder: lock.holder?.pid,
      count: lock.count,
      waiters: this.usage.processes.filter((each) => this.usage.of(each)?.wanted === lock).map(({ pid }) => pid),
      isInUse: [...lock.claims.keys()].some((key) => typeof key !== 'number'),
    }));
  }

  /** Replaces the last workload's claims. A job counts towards a ceiling even before it arrives and after it ends. */
  declareJobs(jobs: readonly Arrival[]): void {
    for (const lock of this.byName.values()) {
      for (const key of lock.claims.keys()) if (typeof key === 'number') this.dropClaim(lock, key);
      if (lock.claims.size === 0) this.byName.delete(lock.name);
    }
    for (const [job, { priority = DEFAULT_PRIORITY, attributes = {}, tick }] of jobs.entries()) {
      const { period, deadline = period } = attributes;
      const timing = deadline === undefined ? undefined : { period, deadline, release: tick };
      for (const claim of this.validClaims(attributes.claims))
        this.setClaim(this.findOrCreate(claim), job, { ownPriority: priority, timing });
    }
  }

  admit(process: Process): void {
    for (const claim of this.validClaims(process.attributes.claims)) this.registerUser(process, claim);
  }

  /** Implements `s_lock` and `s_down`. */
  acquire(process: Process, claim: LockClaim): void {
    const lock = this.registerUser(process, claim);
    if (lock.holder === process) throw new SystemError(P_EDEADLK, `it already holds ${lock.name}`);
    Object.assign(this.usage.getOrCreate(process), { wanted: lock, waitOrder: this.waitsStarted++ });
    this.acquireOrBlock(process);
  }

  /** Gives the process the lock that it wants, if any, or else blocks it. Returns true if it is blocked. */
  acquireOrBlock(process: Process): boolean {
    const lock = this.usage.of(process)?.wanted;
    if (!lock) return false;
    if (lock.isFree) {
      this.grant(lock, process);
      return false;
    }
    this.scheduler.block(process, { for: lock.kind, name: lock.name });
    this.inheritance.refresh(process);
    const { cycle } = this.usage.waitChainFrom(process);
    if (cycle[0] === process) {
      const locks = cycle.map((each) => this.usage.awaitedBy(each)?.name ?? '');
      this.bus.emit({ type: 'deadlock', pids: cycle.map(({ pid }) => pid), locks, since: this.scheduler.nextTick });
    }
    return true;
  }

  unlock(process: Process, name: string): void {
    const lock = this.byName.get(name);
    if (lock?.holder !== process) throw new SystemError(P_EPERM, `it does not hold ${name}`);
    lock.holder = undefined;
    this.usage.of(process)?.held.delete(lock);
    this.bus.emit({ type: 'unlocked', pid: process.pid, name });
    this.inheritance.refresh(process);
    this.handOver(lock);
  }

  /** Implements `s_up` and `s_semaphore`. */
  changeCount(process: Process, name: string, change: (count: number) => number): void {
    const lock = this.registerUser(process, { name, kind: 'semaphore' });
    lock.count = change(lock.count);
    this.bus.emit({ type: 'lock', name, count: lock.count });
    this.handOver(lock);
  }

  /** Takes a process that has stopped or ended out of its lock's queue. */
  stopWaiting(process: Process): void {
    const lock = this.usage.of(process)?.wanted;
    lock?.waiters.remove(process);
    if (lock?.holder) this.inheritance.refresh(lock.holder);
  }

  /** Releases the locks of a process that has ended. */
  releaseAll(process: Process): void {
    const own = this.usage.of(process);
    if (!own) return;
    this.stopWaiting(process);
    for (const { name } of own.held) this.unlock(process, name);
    for (const lock of own.claimed) this.dropClaim(lock, process);
    this.usage.remove(process);
  }

  isUsedBy(process: Process): boolean {
    return this.usage.of(process) !== undefined;
  }

  /** Call this when the process's own priority or deadline has changed. */
  updatePriority(process: Process): void {
    for (const lock of this.usage.of(process)?.claimed ?? []) {
      this.setClaim(lock, process, process);
      if (!process.parent) this.setClaim(lock, process.position, process);
    }
    this.inheritance.refresh(process);
  }

  private handOver(lock: Lock): void {
    for (let next = lock.waiters.first; next && lock.isFree; next = lock.waiters.first) {
      lock.waiters.remove(next.item);
      this.grant(lock, next.item);
      const { kind, name, count } = lock;
      this.scheduler.wake(next.item, kind === 'semaphore' ? { name, count } : undefined);
    }
  }

  private grant(lock: Lock, process: Process): void {
    const own = this.usage.getOrCreate(process);
    own.wanted = undefined;
    if (lock.kind === 'semaphore') {
      this.bus.emit({ type: 'lock', name: lock.name, count: --lock.count });
      return;
    }
    lock.holder = process;
    own.held.add(lock);
    this.bus.emit({ type: 'locked', pid: process.pid, name: lock.name });
    this.inheritance.refresh(process);
  }

  /** Leaves out a claim that takes a lock for a semaphore or the reverse. The system call reports that mistake. */
  private validClaims(claims: readonly LockClaim[] = []): LockClaim[] {
    return claims.filter(({ name, kind }) => (this.byName.get(name)?.kind ?? kind) === kind);
  }

  private registerUser(process: Process, claim: LockClaim): Lock {
    const isDeclared = this.byName.has(claim.name) || process.attributes.claims !== undefined;
    if (!isDeclared && this.byName.size >= MAX_LOCKS) throw new SystemError(P_ENOMEM, 'too many locks');
    const lock = this.findOrCreate(claim);
    if (lock.kind !== claim.kind)
      throw new SystemError(P_EINVAL, `${lock.name} is a ${lock.kind}, not a ${claim.kind}`);
    if (lock.claims.has(process)) return lock;
    this.usage.getOrCreate(process).claimed.add(lock);
    this.setClaim(lock, process, process);
    return lock;
  }

  private findOrCreate({ name, kind }: LockClaim): Lock {
    const lock = this.byName.get(name) ?? new Lock(name, kind);
    this.byName.set(name, lock);
    this.areInUse = true;
    return lock;
  }

  private setClaim(lock: Lock, key: Process | number, user: LockUser): void {
    if (lock.claims.size === 0)
      this.bus.emit({ type: 'lock', name: lock.name, count: lock.kind === 'lock' ? undefined : lock.count });
    lock.claims.set(key, user);
    this.resetCeiling(lock);
  }

  /** Forgets a lock when its last user has gone. A semaphore with a count above 0 is kept for the next user. */
  private dropClaim(lock: Lock, key: Process | number): void {
    lock.claims.delete(key);
    this.resetCeiling(lock);
    if (lock.claims.size > 0) return;
    this.bus.emit({ type: 'lock-unused', name: lock.name });
    if (lock.count === 0) this.byName.delete(lock.name);
  }

  private resetCeiling(lock: Lock): void {
    lock.ceiling = undefined;
    if (lock.holder && this.inheritance.protocol === 'ceiling') this.inheritance.refresh(lock.holder);
  }
}
