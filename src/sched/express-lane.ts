// Keeps the shell usable under any policy: interactive tasks run ahead of it, round robin.
// The policy hears nothing of those ticks, so the job they displace keeps its place and its quantum.
import type { Bus } from '../events/bus.js';
import { EXPRESS_QUEUE } from '../events/scheduler-events.js';
import { FifoQueue } from './fifo-queue.js';
import { choose, type Policy, type Task } from './policy.js';

export function withExpressLane(policy: Policy, bus: Bus): Policy {
  const lane = new FifoQueue(bus, EXPRESS_QUEUE);
  let running: Task | undefined;
  return {
    ...policy,
    add: (task) => (task.interactive ? lane.push(task) : policy.add(task)),
    remove(task) {
      if (task === running) running = undefined;
      if (!lane.remove(task)) policy.remove(task);
    },
    pick() {
      if (running) lane.push(running);
      running = lane.head;
      return running ? choose(running, '{who} has not computed yet, so it runs ahead of the policy.') : policy.pick();
    },
  };
}
