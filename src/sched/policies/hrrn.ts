// Highest response ratio next: (waited + work) / work. Short jobs go first, but waiting lifts a long one. It never preempts.

import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { because, comparing, showFigure } from '../report.js';
import type { Task } from '../task.js';

const HOLDS = because('{who} keeps the CPU: hrrn never preempts.');

const isHighest = comparing('{who} has the highest ratio: ({t0} + {t1}) / {t1} = {2}.', 'has {f}');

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
        if (ticks > 0) return HOLDS;
        const rival = highest();
        showFigure(bus, task, ratioOf(task));
        const reason = isHighest(
          rival && { item: rival, rank: ratioOf(rival) },
          bus.tick - task.readySince,
          task.remaining,
          ratioOf(task),
        );
        return { ...reason, isTie: rival && ratioOf(rival) === ratioOf(task) };
      },
    };
  },
});
