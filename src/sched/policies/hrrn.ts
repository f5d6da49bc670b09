// Highest response ratio next: the job with the highest (waited + work) / work runs, and is never preempted.

import { definePolicy, turnFor } from '../policy.js';
import { RatioQueue } from '../queues/ratio-queue.js';
import { hasHighestRatio, NEVER_PREEMPTS } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import type { Task } from '../task.js';

export const hrrn = definePolicy({
  name: 'hrrn',
  summary: 'highest response ratio next',
  settings: {},
  create(_, bus) {
    const waitOf = (task: Task): number => bus.tick - task.readySince;
    const ratioOf = (task: Task): number => (task.remaining === 0 ? Infinity : 1 + waitOf(task) / task.remaining);
    const queue = new RatioQueue(bus, ratioOf);
    return {
      display: { queues: ['Ready'], figure: 'ratio', sorted: 'down' },
      add(task) {
        queue.push(task);
        showFigure(bus, task, ratioOf(task), 1 / task.remaining);
      },
      remove: (task) => queue.remove(task),
      pick: () => turnFor(queue.highest?.item),
      run({ task, ticks }) {
        if (ticks > 0) return NEVER_PREEMPTS;
        showFigure(bus, task, ratioOf(task));
        return hasHighestRatio(task, ratioOf(task), queue.highest, waitOf(task));
      },
    };
  },
});
