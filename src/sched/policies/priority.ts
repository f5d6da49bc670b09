// The lowest number runs. Aging lifts a waiting task a level at a time, as far as 0, until it runs.

import { leastFirst, type Rule } from '../least-first.js';
import { definePolicy, type Task } from '../policy.js';
import { Heap } from '../queues/heap.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { oneOf, whole } from '../settings.js';

export const priority = definePolicy({
  name: 'priority',
  summary: 'lowest number first, with optional aging',
  settings: { preempt: oneOf('yes', 'no'), aging: whole(0, 0) },
  usesPriority: true,
  create({ preempt, aging }, bus) {
    const queue = new RankedQueue(bus);
    const nextLift = new Heap<Task>();
    const rule: Rule = {
      figure: 'level',
      preemptive: preempt === 'yes',
      rankOf: (task) => task.priority,
      reasons: {
        starts: '{who} is first at the best level ({0}).',
        keeps:
          preempt === 'yes'
            ? '{who} keeps the CPU: nobody is above its level {0}.'
            : '{who} keeps the CPU: preemption is off.',
        preempts: '{who} preempts, at level {0} against {1}.',
      },
      onWait(task, waiting) {
        if (waiting && aging > 0 && task.priority > 0) nextLift.put(task, bus.tick + aging, task.pid);
        else nextLift.remove(task);
      },
    };
    const advance = (): void => {
      for (let due = nextLift.first; due && due.rank <= bus.tick; due = nextLift.first) {
        if (queue.lift(due.item) > 0) nextLift.put(due.item, due.rank + aging, due.order);
        else nextLift.remove(due.item);
      }
    };
    return { ...leastFirst(bus, rule, queue), advance };
  },
});
