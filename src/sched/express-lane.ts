// The express lane keeps the shell responsive under any policy. It is a round-robin queue for interactive tasks, which
// run ahead of the policy's tasks. A job that they interrupt keeps its place and the rest of its quantum.

import { EXPRESS_QUEUE } from '../events/scheduler-events.js';
import type { CpuSlot } from './cpu-slot.js';
import { turnFor } from './policy.js';
import { FifoQueue } from './queues/fifo-queue.js';
import type { Reporter } from './report.js';
import type { Task } from './task.js';

/** After this many ticks the lane must alternate with the policy. It is enough to read the largest file. */
const MAX_TICKS_IN_A_ROW = 5000;
/** A poll that finds nothing counts as this many ticks, so a parent that spins soon lets its child run. */
const POLL_COST = 5;

export class ExpressLane {
  private readonly queue: FifoQueue;
  private ticksUsed = 0;
  private ranLastTick = false;

  constructor(bus: Reporter) {
    this.queue = new FifoQueue(bus, EXPRESS_QUEUE);
  }

  add(task: Task): void {
    this.queue.push(task);
  }

  /** Returns whether the task was here. */
  remove(task: Task): boolean {
    return this.queue.remove(task);
  }

  /** Starts the count of ticks again, because the user has entered a new line. */
  renew(): void {
    this.ticksUsed = 0;
  }

  notePoll(): void {
    this.ticksUsed += POLL_COST;
  }

  /** Gives CPUs to the tasks in the lane for one tick, idle CPUs first. */
  assignCpus(cpus: readonly CpuSlot[], policyHasWork: boolean): void {
    if (this.queue.head) this.assignInOrder(cpus, policyHasWork);
    else {
      this.ticksUsed = 0;
      this.ranLastTick = false;
    }
  }

  private assignInOrder(cpus: readonly CpuSlot[], policyHasWork: boolean): void {
    const { queue } = this;
    for (const cpu of cpus) {
      if (cpu.isCommitted) continue;
      if (cpu.expressTurn) queue.push(cpu.expressTurn.task);
      cpu.expressTurn = undefined;
    }
    this.ticksUsed++;
    const mustYield = policyHasWork && this.ranLastTick && this.ticksUsed > MAX_TICKS_IN_A_ROW;
    this.ranLastTick = !mustYield;
    if (mustYield) return;
    const available = cpus.filter((cpu) => !cpu.isCommitted);
    const idleFirst = available.sort((a, b) => Number(!!a.turn) - Number(!!b.turn));
    const waiting = queue.firstOnes(cpus.length).filter((task) => !cpus.some((cpu) => cpu.expressTurn?.task === task));
    for (const [index, task] of waiting.entries()) {
      const cpu = idleFirst[index];
      if (cpu) cpu.expressTurn = turnFor(task);
    }
  }
}
