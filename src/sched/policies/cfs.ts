// Completely fair scheduling: the task with the least virtual runtime runs, for its weight's share of the latency.
import { definePolicy, turnFor } from '../policy.js';
import { RankedQueue, rounded } from '../queues/ranked-queue.js';
import { hadLeastRuntime, usesSlice } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import { time } from '../settings/settings.js';
import { type Task, UNIT_WEIGHT, weightOf } from '../task.js';

export const cfs = definePolicy({
  name: 'cfs',
  summary: 'least weighted virtual runtime first',
  settings: { latency: time(6) },
  usesPriority: true,
  create({ latency }, bus) {
    const queue = new RankedQueue(bus);
    const runtimes = new Map<Task, number>();
    let totalWeight = 0;
    /** The least virtual runtime. It never falls, and no task joins below it, so sleeping earns no credit. */
    let minRuntime = 0;
    const runtimeOf = (task: Task): number => runtimes.get(task) ?? 0;
    const sliceOf = (task: Task): number => Math.max(1, Math.round((latency * weightOf(task)) / totalWeight));
    return {
      display: { queues: ['Ready'], figure: 'vruntime', figureIsTime: true, sorted: 'up', proportional: true },
      add(task) {
        runtimes.set(task, Math.max(runtimeOf(task), minRuntime));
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
        const after = before + UNIT_WEIGHT / weightOf(task);
        const runnerUp = queue.firstWaiting;
        runtimes.set(task, after);
        minRuntime = Math.max(minRuntime, Math.min(after, runnerUp?.rank ?? Infinity));
        showFigure(bus, task, after);
        if (ticks === 0) return hadLeastRuntime(task, rounded(before), runnerUp, before, after, sliceOf(task));
        return usesSlice(ticks + 1, sliceOf(task));
      },
    };
  },
});
