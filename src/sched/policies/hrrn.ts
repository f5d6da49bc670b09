// Highest response ratio next: (waited + work) / work. Short jobs go first, but waiting lifts a long one. It never preempts.

import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { HRRN_NEVER_PREEMPTS, hasHighestRatio } from '../reasons.js';
import { showFigure } from '../report.js';
import type { Task } from '../task.js';

export const hrrn = definePolicy({
  name: 'hrrn',
  summary: 'highest response ratio next',
  settings: {},
  create(_, bus) {
    const queue = new FifoQueue(bus);
    const ratioOf = (task: Task): number => 1 + (bus.tick - task.readySince) / task.remaining;
    // Ratios grow at different speeds, so no order lasts, and each choice looks at everyone.
    const highest = (): Task | undefined =>
      queue
        .firstOnes(Infinity)
        .reduce<Task | undefined>(
          (best, task) => (!task.hasCpu && (!best || ratioOf(task) > ratioOf(best)) ? task : best),
          undefined,
        );
    return {
      display: { queues: ['Ready'], figure: 'ratio', sorted: 'down' },
      add(task) {
        queue.push(task);
        showFigure(bus, task, ratioOf(task), 1 / task.remaining);
      },
      remove: (task) => queue.remove(task),
      pick: () => turnFor(highest()),
      run({ task, ticks }) {
        if (ticks > 0) return HRRN_NEVER_PREEMPTS;
        const rival = highest();
        showFigure(bus, task, ratioOf(task));
        return hasHighestRatio(
          rival && { item: rival, rank: ratioOf(rival) },
          bus.tick - task.readySince,
          task.remaining,
          ratioOf(task),
        );
      },
    };
  },
});
