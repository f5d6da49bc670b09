// First come, first served: the head of the queue runs until it blocks or ends.

import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { cameFirst, NEVER_PREEMPTS } from '../reasons/reasons.js';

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
      pick: () => turnFor(queue.firstWaiting),
      run: ({ task, ticks }) => (ticks === 0 ? cameFirst(task, queue.firstWaiting) : NEVER_PREEMPTS),
    };
  },
});
