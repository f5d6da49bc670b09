// Who may run. Every move into and out of the ready set goes through here; the policy only orders that set.
// Invariant: the run queues hold exactly the ready and the running processes.

import type { Bus } from '../../events/bus.js';
import type { EventOf } from '../../events/events.js';
import { isBetweenJobs, isLockWait, type Wait } from '../../events/process-events.js';
import type { ExpressLane } from '../../sched/express-lane.js';
import { PolicyFailure } from '../../sched/loaded-policy.js';
import { Heap } from '../../sched/queues/heap.js';
import { SETUP_KEYS, type SetupKey } from '../../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec } from '../../sched/settings/spec.js';
import type { Process, WaitQueue } from '../processes/process.js';
import type { Cpu } from './cpu.js';
import { type Configuration, Cpus } from './cpus.js';

/** Releases count as arrivals, which queue ahead of jobs back from I/O. */
const RELEASES_FIRST = -(2 ** 40);

export class Scheduler {
  /** The first tick whose runners have not been chosen. */
  nextTick: number;
  /** The CPUs that are in the middle of this tick, even if the policy has been switched since. */
  running: readonly Cpu[] = [];
  private cpus: Cpus;
  /** In the order in which they became ready, which a new policy inherits. */
  private readonly runnable = new Set<Process>();
  private readonly sleepers = new Heap<Process>();
  private sleeps = 0;

  constructor(
    private readonly bus: Bus,
    public configuration: Configuration,
  ) {
    this.nextTick = bus.tick;
    this.cpus = new Cpus(bus, configuration, bus.tick, []);
  }

  /** Throws, and changes nothing, if a time does not fit the tick. A workload's first jobs pay for no switch. */
  reconfigure(changes: Partial<Configuration>): void {
    const configuration = { ...this.configuration, ...changes };
    // A new protocol for locks must leave the queues as they are, or a what-if would change two things at once.
    const isSame = (key: SetupKey): boolean =>
      key === 'locks' || configuration.setup[key] === this.configuration.setup[key];
    if (!changes.spec && SETUP_KEYS.every(isSame)) {
      this.configuration = configuration;
      return;
    }
    const keepsHomes = configuration.setup.queues === this.configuration.setup.queues;
    this.cpus = new Cpus(this.bus, configuration, this.nextTick, changes.surroundings ? [] : this.running);
    this.configuration = configuration;
    if (changes.surroundings) this.stopRunning();
    for (const process of this.runnable) {
      process.hasCpu = false;
      if (!keepsHomes) process.home = undefined;
      this.cpus.add(process);
    }
  }

  laneOf(process: Process): ExpressLane | undefined {
    return this.cpus.queueOf(process).lane;
  }

  advance(): void {
    if (this.cpus.keepsTime) this.cpus.advance();
  }

  get hasSleepers(): boolean {
    return this.sleepers.first !== undefined;
  }

  wakeSleepers(tick: number): void {
    for (let due = this.sleepers.first; due && due.rank < tick; due = this.sleepers.first) {
      if (due.item.state === 'blocked') this.unblock(due.item);
      else this.endWait(due.item);
    }
  }

  /** A loaded policy that fails must not take the machine with it. */
  choose(announces: boolean): void {
    try {
      this.cpus.choose(announces);
    } catch (error) {
      this.fallBack(error);
    }
  }

  /** The CPUs that are about to run their choice, and not to switch to it. */
  seated(): Cpu[] {
    return this.cpus.seated();
  }

  /** Somebody who was chosen has blocked or ended without using the tick, or has woken another. */
  chooseAgain(): void {
    try {
      this.cpus.fill();
    } catch (error) {
      this.fallBack(error);
    }
  }

  /** Gives the CPUs to those who were chosen, for the whole of this tick. */
  dispatch(): void {
    if (this.running !== this.cpus.all) {
      this.stopRunning();
      this.running = this.cpus.all;
    }
    this.nextTick++;
    this.cpus.begin();
  }

  makeReady(process: Process): void {
    process.state = 'ready';
    process.readySince = this.nextTick;
    this.runnable.add(process);
    this.cpus.add(process);
  }

  block(process: Process, wait: Wait, queue?: WaitQueue): void {
    this.leave(process, 'blocked');
    if (wait.for === 'sleep' && wait !== process.wait) {
      this.sleepers.put(process, wait.until, wait.isBetweenJobs ? RELEASES_FIRST + process.position : this.sleeps++);
    }
    process.wait = wait;
    process.waitQueue = queue;
    queue?.add(process);
    this.bus.emit({ type: 'blocked', pid: process.pid, wait });
  }

  wakeAll(queue: WaitQueue): void {
    for (const process of queue) this.unblock(process);
  }

  /** A sleeper's clock runs on. Any other waiter will try its call again once continued. */
  stop(process: Process): void {
    if (process.wait?.for !== 'sleep') this.endWait(process);
    this.leave(process, 'stopped');
  }

  resume(process: Process): void {
    if (process.wait) this.block(process, process.wait);
    else this.makeReady(process);
  }

  retire(process: Process): void {
    this.endWait(process);
    this.leave(process, 'zombie');
    this.cpus.queueOf(process).policy.forget?.(process);
  }

  setPriority(process: Process, priority: number): void {
    const moves = this.configuration.spec.type.usesPriority === true && priority !== process.priority;
    this.change(process, moves, () => {
      process.priority = priority;
    });
  }

  lend(process: Process, standing: Pick<Process, 'priority' | 'lentTime' | 'goesFirst'>): void {
    const { usesPriority, urgency } = this.configuration.spec.type;
    const change = (): void => void Object.assign(process, standing);
    if (usesPriority || urgency) this.cpus.queueOf(process).rerank(process, change);
    else change();
  }

  /** One unit of computation, which also ends a process's time in the express lane. */
  compute(process: Process): void {
    if (process.remaining > 0) process.remaining--;
    process.bursts.used++;
    if (process.interactive === true) this.leaveLane(process);
  }

  private leaveLane(process: Process): void {
    this.change(process, !this.configuration.spec.type.noExpressLane, () => {
      process.interactive = false;
    });
  }

  /** A policy must not see a task change under it, so the task leaves and comes back. */
  private change(process: Process, requeue: boolean, apply: () => void): void {
    const queue = requeue && process.runnable ? this.cpus.queueOf(process) : undefined;
    queue?.remove(process);
    apply();
    queue?.add(process);
  }

  private fallBack(error: unknown): void {
    if (!(error instanceof PolicyFailure)) throw error;
    this.bus.emit({ type: 'policy-failed', message: error.message });
    this.reconfigure({ spec: parseSpec(DEFAULT_POLICY) });
    this.cpus.choose(false);
  }

  private stopRunning(): void {
    for (const cpu of this.running) cpu.unload();
    this.running = [];
  }

  unblock(process: Process, semaphore?: EventOf<'unblocked'>['semaphore']): void {
    const { pid, wait } = process;
    this.endWait(process);
    if (isLockWait(wait))
      this.bus.emit({ type: 'unblocked', pid, readyAt: this.nextTick, ...(semaphore && { semaphore }) });
    else this.bus.emit(isBetweenJobs(wait) ? { type: 'unblocked', pid, isRelease: true } : { type: 'unblocked', pid });
    this.makeReady(process);
  }

  private leave(process: Process, state: Process['state']): void {
    if (this.runnable.delete(process)) {
      process.ticksReadyBefore += this.nextTick - process.readySince;
      this.cpus.queueOf(process).remove(process);
    }
    process.state = state;
  }

  private endWait(process: Process): void {
    this.sleepers.remove(process);
    process.waitQueue?.delete(process);
    process.waitQueue = undefined;
    process.wait = undefined;
  }
}
