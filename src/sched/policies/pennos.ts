// Three round-robin queues share the ticks 9:6:4, by turning a wheel of 19 slots.

import { definePolicy, type Task } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';

const WHEEL = [0, 1, 0, 2, 0, 1, 0, 2, 0, 1, 0, 1, 0, 2, 0, 1, 0, 2, 1];
const REASONS = [0, 1, 2].map((queue) => ({
  template: 'The wheel points at queue {0}, and {who} is at its head.',
  values: [queue],
}));

export const pennos = definePolicy({
  name: 'pennos',
  summary: 'three round-robin queues, shared 9:6:4',
  settings: {},
  noExpressLane: true,
  usesPriority: true,
  create(_, bus) {
    const queues = [0, 1, 2].map((number) => new FifoQueue(bus, number));
    const add = (task: Task): void => queues[Math.min(task.priority, 2)]?.push(task);
    let running: Task | undefined;
    let next = 0;
    return {
      display: { queues: ['Q0', 'Q1', 'Q2'], wheel: WHEEL },
      add,
      remove(task) {
        if (task === running) running = undefined;
        for (const queue of queues) queue.remove(task);
      },
      pick() {
        // Only now does the last runner go to the back, so that whoever just woke is ahead of it.
        if (running) add(running);
        for (let turned = 0; turned < WHEEL.length; turned++) {
          const slot = (next + turned) % WHEEL.length;
          const queue = WHEEL[slot] ?? 0;
          const reason = REASONS[queue];
          running = queues[queue]?.head;
          if (!running || !reason) continue;
          next = slot + 1;
          return { task: running, reason, slot };
        }
        return undefined;
      },
    };
  },
});
