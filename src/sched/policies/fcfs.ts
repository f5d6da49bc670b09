// First come, first served: the head of the queue runs until it blocks or ends.

import { choose, definePolicy } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';

export const fcfs = definePolicy({
  name: 'fcfs',
  summary: 'first come, first served',
  settings: {},
  create(_, bus) {
    const queue = new FifoQueue(bus);
    return {
      display: { queues: ['Ready'] },
      add: (task) => queue.push(task),
      remove: (task) => queue.remove(task),
      pick: () => queue.head && choose(queue.head, '{who} came first, and runs until it blocks or ends.'),
    };
  },
});
