// Keeps the shell usable under any policy: interactive tasks run ahead of it, round robin.
// The policy hears nothing of those ticks, so the job they displace keeps its place and its quantum.

import { EXPRESS_QUEUE } from '../events/scheduler-events.js';
import type { CpuSlot } from './cpu-slot.js';
import { turnFor } from './policy.js';
import { FifoQueue } from './queues/fifo-queue.js';
import type { Reporter } from './report.js';
import type { Task } from './task.js';

/** The ticks that the lane may take in a row, before it must take turns with the policy. Reading the largest file fits. */
const ALLOWANCE = 5000;
/** A poll in vain counts as this many ticks, so a parent that spins lets its child run within seconds. */
const POLL_COST = 5;

export class ExpressLane {
  private readonly queue: FifoQueue;
  private spent = 0;
  private hadLastTick = false;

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

  /** A line of input has been read, and what it starts gets the whole allowance. */
  renew(): void {
    this.spent = 0;
  }

  notePoll(): void {
    this.spent += POLL_COST;
  }

  /** Takes idle CPUs first. */
  seatGuests(seats: readonly CpuSlot[], policyHasWork: boolean): void {
    if (this.queue.head) this.seat(seats, policyHasWork);
    else {
      this.spent = 0;
      this.hadLastTick = false;
    }
  }

  private seat(seats: readonly CpuSlot[], policyHasWork: boolean): void {
    const { queue } = this;
    for (const seat of seats) {
      if (seat.isCommitted) continue;
      if (seat.guest) queue.push(seat.guest.task);
      seat.guest = undefined;
    }
    this.spent++;
    const mustYield = policyHasWork && this.hadLastTick && this.spent > ALLOWANCE;
    this.hadLastTick = !mustYield;
    if (!this.hadLastTick) return;
    const idleFirst = seats.filter((seat) => !seat.isCommitted).sort((a, b) => Number(!!a.turn) - Number(!!b.turn));
    const unseated = queue.firstOnes(seats.length).filter((task) => !seats.some((seat) => seat.guest?.task === task));
    for (const [index, task] of unseated.entries()) {
      const seat = idleFirst[index];
      if (seat) seat.guest = turnFor(task);
    }
  }
}
