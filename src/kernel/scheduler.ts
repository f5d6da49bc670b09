// Who may run. Every move into and out of the ready set goes through here; the policy only orders that set.
// Invariant: the policy holds exactly the ready processes and the running one.

import type { Watchdog } from '../abi/ports.js';
import { ticksAUnitFor } from '../abi/time-scale.js';
import type { Bus } from '../events/bus.js';
import type { Wait } from '../events/process-events.js';
import type { Conventions } from '../sched/conventions.js';
import { USUAL_CONVENTIONS } from '../sched/conventions.js';
import type { ExpressLane } from '../sched/express-lane.js';
import { PolicyFailure } from '../sched/loaded-policy.js';
import type { Surroundings } from '../sched/policy.js';
import { Heap } from '../sched/queues/heap.js';
import { RunQueue } from '../sched/run-queue.js';
import { Seat } from '../sched/seat.js';
import type { Spec } from '../sched/spec.js';
import { DEFAULT_POLICY, parseSpec, timesIn } from '../sched/spec.js';
import type { Process, WaitQueue } from './process.js';

export class Scheduler {
  private queue: RunQueue;
  private policyStart = 0;
  /** The first tick whose runner has not been chosen. */
  nextTick: number;
  private surroundings: Surroundings;
  /** It keeps the CPU until the next tick begins. */
  private running: Process | undefined;
  /** In the order in which they became ready, which a new policy inherits. */
  private readonly runnable = new Set<Process>();
  private readonly sleepers = new Heap<Process>();
  private sleeps = 0;

  constructor(
    private readonly bus: Bus,
    public spec: Spec,
    watchdog: Watchdog | undefined,
  ) {
    this.nextTick = bus.tick;
    this.surroundings = { ...USUAL_CONVENTIONS, origin: 0, watchdog };
    this.queue = this.install(spec);
  }

  /** A SPEC that was written in a table's fractions has no meaning once the table is gone. */
  get policyAfterReboot(): string {
    return ticksAUnitFor(timesIn(this.spec)) === 1 ? this.spec.text : this.spec.type.name;
  }

  get lane(): ExpressLane | undefined {
    return this.queue.lane;
  }

  /** Time 0 is now, and the policy starts afresh, so that a workload's schedule owes nothing to the boot. */
  adopt(conventions: Conventions, spec: Spec): void {
    this.switchTo(spec, { ...this.surroundings, ...conventions, origin: this.nextTick });
  }

  switchTo(spec: Spec, surroundings = this.surroundings): void {
    this.queue = this.install(spec, surroundings);
    for (const process of this.runnable) {
      process.hasCpu = false;
      this.queue.add(process);
    }
  }

  advance(tick: number): void {
    this.queue.advance(tick - this.policyStart);
  }

  wakeSleepers(tick: number): void {
    for (let due = this.sleepers.first; due && due.rank < tick; due = this.sleepers.first) {
      const sleeper = due.item;
      this.endWait(sleeper);
      if (sleeper.state === 'blocked') this.unblock(sleeper);
    }
  }

  /** Gives the CPU to the policy's choice, for the whole of this tick. */
  dispatch(): Process | undefined {
    if (this.running?.state === 'running') this.running.state = 'ready';
    this.choose();
    this.nextTick++;
    const { queue } = this;
    const [seat] = queue.seats;
    const turn = seat?.current;
    this.running = turn?.task as Process | undefined;
    if (!seat || !turn || !this.running) {
      this.bus.emit({ type: 'idle' });
      return undefined;
    }
    this.running.state = 'running';
    this.running.ticksRun++;
    this.bus.emit({ type: 'scheduled', pid: this.running.pid, reason: queue.run(seat, turn), slot: turn.slot });
    return this.running;
  }

  makeReady(process: Process): void {
    process.state = 'ready';
    process.readySince = this.nextTick;
    this.runnable.add(process);
    this.queue.add(process);
  }

  block(process: Process, wait: Wait, queue?: WaitQueue): void {
    this.leave(process, 'blocked');
    process.wait = wait;
    process.waitQueue = queue;
    queue?.add(process);
    if (wait.for === 'sleep' && !this.sleepers.find(process)) this.sleepers.put(process, wait.until, this.sleeps++);
    this.bus.emit({ type: 'blocked', pid: process.pid, wait });
  }

  wakeAll(queue: WaitQueue): void {
    for (const process of queue) {
      this.endWait(process);
      this.unblock(process);
    }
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
    this.queue.policy.forget?.(process);
  }

  setPriority(process: Process, priority: number): void {
    const moves = this.spec.type.usesPriority === true && priority !== process.priority;
    this.change(process, moves, () => {
      process.priority = priority;
    });
  }

  /** One unit of computation, which also ends a process's time in the express lane. */
  compute(process: Process): void {
    process.remaining = Math.max(0, process.remaining - 1);
    process.bursts.used++;
    if (!process.interactive) return;
    this.change(process, !this.spec.type.noExpressLane, () => {
      process.interactive = false;
    });
  }

  /** A policy must not see a task change under it, so the task leaves and comes back. */
  private change(process: Process, requeue: boolean, apply: () => void): void {
    const queued = requeue && process.runnable;
    if (queued) this.queue.remove(process);
    apply();
    if (queued) this.queue.add(process);
  }

  private unblock(process: Process): void {
    this.bus.emit({ type: 'unblocked', pid: process.pid });
    this.makeReady(process);
  }

  private leave(process: Process, state: Process['state']): void {
    if (this.runnable.delete(process)) {
      process.ticksReadyBefore += this.nextTick - process.readySince;
      this.queue.remove(process);
    }
    process.state = state;
  }

  private endWait(process: Process): void {
    this.sleepers.remove(process);
    process.waitQueue?.delete(process);
    process.waitQueue = undefined;
    process.wait = undefined;
  }

  /** A loaded policy that fails must not take the machine with it. */
  private choose(): void {
    try {
      this.queue.prepare();
      this.queue.fill();
    } catch (error) {
      if (!(error instanceof PolicyFailure)) throw error;
      this.bus.emit({ type: 'policy-failed', message: error.message });
      this.switchTo(parseSpec(DEFAULT_POLICY));
      this.choose();
    }
  }

  /** Throws, and changes nothing, if the SPEC does not fit the tick. */
  private install(spec: Spec, surroundings = this.surroundings): RunQueue {
    const queue = new RunQueue(spec, this.bus, surroundings, [new Seat()]);
    this.spec = spec;
    this.surroundings = surroundings;
    this.policyStart = this.nextTick;
    this.bus.emit({ type: 'policy', policy: { spec: spec.text, ...queue.policy.display } });
    return queue;
  }
}
