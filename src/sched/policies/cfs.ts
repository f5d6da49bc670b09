// Completely fair scheduling: the least virtual runtime runs, for its weight's share of the latency.
import { definePolicy, turnFor } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { comparing, showFigure } from '../report.js';
import { time } from '../settings.js';
import type { Task } from '../task.js';
import { UNIT_WEIGHT, weightOf } from '../task.js';

const starts = comparing(
  '{who} had the least vruntime, {t0} (now {t1}), and gets a slice of {t2}.',
  'has vruntime {tf}',
);
const goesOn = comparing('{who} has used {t0} of its slice of {t1}.', 'has vruntime {tf}');

export const cfs = definePolicy({
  name: 'cfs',
  summary: 'least weighted virtual runtime first',
  settings: { latency: time(6) },
  usesPriority: true,
  create({ latency }, bus) {
    const queue = new RankedQueue(bus);
    const runtimes = new Map<Task, number>();
    const runtimeOf = (task: Task): number => runtimes.get(task) ?? 0;

    let totalWeight = 0;
    let minimum = 0;
    const sliceOf = (task: Task): number => Math.max(1, Math.round((latency * weightOf(task)) / totalWeight));
    return {
      display: { queues: ['Ready'], figure: 'vruntime', figureIsTime: true, sorted: 'up', proportional: true },
      add(task) {
        runtimes.set(task, Math.max(runtimeOf(task), minimum));
        totalWeight += weightOf(task);
        queue.push(task, runtimeOf(task));
      },
      remove(task) {
        totalWeight -= weightOf(task);
        queue.remove(task);
      },
      forget: (task) => runtimes.delete(task),
      pick: () => turnFor(queue.firstWaiting?.item),
      isOver: ({ task, ticks }) => ticks >= sliceOf(task),
      requeue: (task) => queue.push(task, runtimeOf(task)),
      run({ task, ticks }) {
        const before = runtimeOf(task);
        const rival = queue.firstWaiting;
        runtimes.set(task, before + UNIT_WEIGHT / weightOf(task));
        minimum = Math.max(minimum, Math.min(runtimeOf(task), rival?.rank ?? Infinity));
        showFigure(bus, task, runtimeOf(task));
        return ticks === 0
          ? starts(rival, before, runtimeOf(task), sliceOf(task))
          : goesOn(rival, ticks + 1, sliceOf(task));
      },
    };
  },
});
