// Who may run. Every move into and out of the ready set goes through here; the policy only orders that set.
// Invariant: the policy holds exactly the ready processes and the running one.
import type { Bus } from '../events/bus.js';
import type { Wait } from '../events/process-events.js';
import type { ExpressLane } from '../sched/express-lane.js';
import { Heap } from '../sched/queues/heap.js';
import { RunQueue } from '../sched/run-queue.js';
import { Seat } from '../sched/seat.js';
import type { Spec } from '../sched/spec.js';
import type { Process, WaitQueue } from './process.js';

export class Scheduler {
  private queue: RunQueue;
  private policyStart = 0;
  /** It keeps the CPU until the next tick begins. */
  private running: Process | undefined;
  /** In the order in which they became ready, which a new policy inherits. */
  private readonly runnable = new Set<Process>();
  private readonly sleepers = new Heap<Process>();
  private sleeps = 0;

  constructor(
    private readonly bus: Bus,
    public spec: Spec,
  ) {
    this.queue = this.install(spec, bus.tick);
  }

  get lane(): ExpressLane | undefined {
    return this.queue.lane;
  }

  /** `start` is the first tick that the new policy decides. */
  switchTo(spec: Spec, start: number): void {
    this.queue = this.install(spec, start);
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
    const { queue } = this;
    queue.prepare();
    queue.fill();
    const [seat] = queue.seats;
    const turn = seat?.current;
    this.running = turn?.task as Process | undefined;
    if (!seat || !turn || !this.running) {
      this.bus.emit({ type: 'idle' });
      return undefined;
    }
    this.running.state = 'running';
    this.bus.emit({ type: 'scheduled', pid: this.running.pid, reason: queue.run(seat, turn), slot: turn.slot });
    return this.running;
  }

  makeReady(process: Process): void {
    process.state = 'ready';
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
    if (this.runnable.delete(process)) this.queue.remove(process);
    process.state = state;
  }

  private endWait(process: Process): void {
    this.sleepers.remove(process);
    process.waitQueue?.delete(process);
    process.waitQueue = undefined;
    process.wait = undefined;
  }

  private install(spec: Spec, start: number): RunQueue {
    const queue = new RunQueue(spec, this.bus, [new Seat()]);
    this.spec = spec;
    this.policyStart = start;
    this.bus.emit({ type: 'policy', policy: { spec: spec.text, ...queue.policy.display } });
    return queue;
  }
}
