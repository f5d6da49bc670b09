// Keeps the shell usable under any policy: interactive tasks run ahead of it, round robin.
// The policy hears nothing of those ticks, so the job they displace keeps its place and its quantum.
import type { Bus } from '../events/bus.js';
import { EXPRESS_QUEUE } from '../events/scheduler-events.js';
import { choose, type Policy, type Task } from './policy.js';
import { FifoQueue } from './queues/fifo-queue.js';

/** The ticks that the lane may take in a row, before it must take turns with the policy. Reading the largest file fits. */
const ALLOWANCE = 5000;
/** A poll in vain counts as this many ticks, so a parent that spins lets its child run within seconds. */
const POLL_COST = 5;

export interface ExpressLane extends Policy {
  /** A line of input has been read, and what it starts gets the whole allowance. */
  renew(): void;
  notePoll(): void;
}

export function withExpressLane(policy: Policy, bus: Bus): ExpressLane {
  const lane = new FifoQueue(bus, EXPRESS_QUEUE);
  let running: Task | undefined;
  let hadLastTick = false;
  let spent = 0;
  return {
    ...policy,
    add: (task) => (task.interactive ? lane.push(task) : policy.add(task)),
    remove(task) {
      if (task === running) running = undefined;
      if (!lane.remove(task)) policy.remove(task);
    },
    renew() {
      spent = 0;
    },
    notePoll() {
      spent += POLL_COST;
    },
    pick() {
      if (running) lane.push(running);
      spent = lane.head ? spent + 1 : 0;
      const mustYield = !lane.head || (spent > ALLOWANCE && hadLastTick);
      const choice = mustYield ? policy.pick() : undefined;
      running = choice ? undefined : lane.head;
      hadLastTick = running !== undefined;
      return running ? choose(running, '{who} has not computed yet, so it runs ahead of the policy.') : choice;
    },
  };
}
