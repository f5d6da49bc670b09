// The lowest number runs. Aging lifts a waiting task a level at a time, as far as 0, until it runs.

import { withAging } from '../aging.js';
import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { oneOf, whole } from '../settings.js';
import type { Task } from '../task.js';

export const priority = definePolicy({
  name: 'priority',
  summary: 'lowest number first, with optional aging',
  settings: { preempt: oneOf('yes', 'no'), aging: whole(0, 0) },
  usesPriority: true,
  create({ preempt, aging }, bus) {
    const queue = new RankedQueue(bus);
    const rankOf = (task: Task): number => task.priority;
    const rule = {
      figure: 'level',
      preemptive: preempt === 'yes',
      rankOf,
      best: 'the best level',
      has: 'has level {f}',
    };
    const policy = leastFirst(bus, rule, queue);
    return aging > 0 ? withAging(policy, queue, aging, bus) : policy;
  },
});
