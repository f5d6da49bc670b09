// Moves processes between the ready, running, blocked and stopped states. The policy only orders the ready ones.
// The run queues always hold exactly the processes that are ready or running.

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

/** A periodic task's new job counts as an arrival, so it queues ahead of the jobs that return from I/O. */
const RELEASES_FIRST = -(2 ** 40);

export class Scheduler {
  /** The first tick that has not been scheduled yet. */
  nextTick: number;
  /** The CPUs that run the current tick. They finish it even if the policy is switched meanwhile. */
  running: readonly Cpu[] = [];
  /** How far the current tick has come. tick-loop.ts reads this to finish a tick that was interrupted. */
  phase: 'between-ticks' | 'choosing' | 'running' = 'between-ticks';
  private cpus: Cpus;
  /** The ready and running processes, in the order in which they became ready. A new policy gets them in this order. */
  private readonly runnable = new Set<Process>();
  private readonly sleepers = new Heap<Process>();
  private sleepsStarted = 0;

  constructor(
    private readonly bus: Bus,
    public configuration: Configuration,
  ) {
    this.nextTick = bus.tick;
    this.cpus = new Cpus(bus, configuration, bus.tick, []);
  }

  /** Changes the policy or the setup. Throws, and changes nothing, if a time is not a whole number of ticks. */
  reconfigure(changes: Partial<Configuration>): void {
    const configuration = { ...this.configuration, ...changes };
    // Changing only the locking protocol keeps the queues, so that runs under two protocols differ in nothing else.
    const isSame = (key: SetupKey): boolean =>
      key === 'locks' || configuration.setup[key] === this.configuration.setup[key];
    if (!changes.spec && SETUP_KEYS.every(isSame)) {
      this.configuration = configuration;
      return;
    }
    const keepsQueues = configuration.setup.queues === this.configuration.setup.queues;
    this.cpus = new Cpus(this.bus, configuration, this.nextTick, changes.policyContext ? [] : this.running);
    this.configuration = configuration;
    if (changes.policyContext) this.stopRunning();
    for (const process of this.runnable) {
      process.hasCpu = false;
      if (!keepsQueues) process.runQueueNumber = undefined;
      this.cpus.add(process);
    }
  }

  expressLaneOf(process: Process): ExpressLane | undefined {
    return this.cpus.queueOf(process).lane;
  }

  advanceTime(): void {
    if (this.cpus.policyTracksTime) this.cpus.advanceTime();
  }

  wakeSleepers(tick: number): void {
    for (let due = this.sleepers.first; due && due.rank < tick; due = this.sleepers.first) {
      if (due.item.state === 'blocked') this.wake(due.item);
      else this.endWait(due.item);
    }
  }

  /** Asks the policy what each CPU should run. If a user's policy fails, the default policy takes over. */
  choose(announcesChoices: boolean): void {
    this.phase = 'choosing';
    try {
      this.cpus.choose(announcesChoices);
    } catch (error) {
      this.fallBackToDefaultPolicy(error);
    }
  }

  /** Returns the CPUs that will run their chosen process in this tick, and not spend it on a context switch. */
  aboutToRun(): Cpu[] {
    return this.cpus.aboutToRun();
  }

  /** Chooses again after a chosen process has blocked, ended or woken another without using the tick. */
  chooseAgain(): void {
    try {
      this.cpus.fill();
    } catch (error) {
      this.fallBackToDefaultPolicy(error);
    }
  }

  /** Gives each CPU to its chosen process for the whole of this tick. */
  dispatch(): void {
    if (this.running !== this.cpus.all) {
      this.stopRunning();
      this.running = this.cpus.all;
    }
    this.nextTick++;
    this.cpus.dispatch();
    this.phase = 'running';
  }

  makeReady(process: Process): void {
    process.state = 'ready';
    process.readySince = this.nextTick;
    this.runnable.add(process);
    this.cpus.add(process);
  }

  block(process: Process, wait: Wait, queue?: WaitQueue): void {
    this.leaveRunQueue(process, 'blocked');
    if (wait.for === 'sleep' && wait !== process.wait) {
      this.sleepers.put(
        process,
        wait.until,
        wait.isBetweenJobs ? RELEASES_FIRST + process.position : this.sleepsStarted++,
      );
    }
    process.wait = wait;
    process.waitQueue = queue;
    queue?.add(process);
    this.bus.emit({ type: 'blocked', pid: process.pid, wait });
  }

  /** Every blocked process wakes here, whether it waited for a sleep to end, a child, input, a pipe or a lock. */
  wake(process: Process, semaphore?: EventOf<'unblocked'>['semaphore']): void {
    const { pid, wait } = process;
    this.endWait(process);
    if (isLockWait(wait))
      this.bus.emit({ type: 'unblocked', pid, readyAt: this.nextTick, ...(semaphore && { semaphore }) });
    else this.bus.emit(isBetweenJobs(wait) ? { type: 'unblocked', pid, isRelease: true } : { type: 'unblocked', pid });
    this.makeReady(process);
  }

  wakeAll(queue: WaitQueue): void {
    for (const process of queue) this.wake(process);
  }

  /** A stopped process's sleep keeps counting down. Any other blocked process retries its call when it is continued. */
  stop(process: Process): void {
    if (process.wait?.for !== 'sleep') this.endWait(process);
    this.leaveRunQueue(process, 'stopped');
  }

  resume(process: Process): void {
    if (process.wait) this.block(process, process.wait);
    else this.makeReady(process);
  }

  terminate(process: Process): void {
    this.endWait(process);
    this.leaveRunQueue(process, 'zombie');
    this.cpus.queueOf(process).policy.forget?.(process);
  }

  setPriority(process: Process, priority: number): void {
    const changesQueue = this.configuration.spec.type.usesPriority === true && priority !== process.priority;
    this.updateTask(process, changesQueue, () => {
      process.priority = priority;
    });
  }

  setEffectivePriority(process: Process, effective: Pick<Process, 'priority' | 'inheritedTime' | 'goesFirst'>): void {
    const { usesPriority, urgency } = this.configuration.spec.type;
    const change = (): void => void Object.assign(process, effective);
    if (usesPriority || urgency) this.cpus.queueOf(process).rerank(process, change);
    else change();
  }

  /** Charges one unit of computation. A process that computes no longer counts as interactive. */
  compute(process: Process): void {
    if (process.remaining > 0) process.remaining--;
    process.bursts.used++;
    if (process.interactive === true) this.leaveExpressLane(process);
  }

  private leaveExpressLane(process: Process): void {
    this.updateTask(process, !this.configuration.spec.type.noExpressLane, () => {
      process.interactive = false;
    });
  }

  /** Changes a process. With `requeue` it leaves its queue meanwhile, so that the policy never sees it change. */
  private updateTask(process: Process, requeue: boolean, apply: () => void): void {
    const queue = requeue && process.runnable ? this.cpus.queueOf(process) : undefined;
    queue?.remove(process);
    apply();
    queue?.add(process);
  }

  private fallBackToDefaultPolicy(error: unknown): void {
    if (!(error instanceof PolicyFailure)) throw error;
    this.bus.emit({ type: 'policy-failed', message: error.message });
    this.reconfigure({ spec: parseSpec(DEFAULT_POLICY) });
    this.cpus.choose(false);
  }

  private stopRunning(): void {
    for (const cpu of this.running) cpu.unload();
    this.running = [];
  }

  private leaveRunQueue(process: Process, state: Process['state']): void {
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
