// Completely fair scheduling: the least virtual runtime runs, for its weight's share of the latency.
import { choose, definePolicy, showFigure, type Task, weightOf } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { whole } from '../settings.js';

/** At this weight, the default, a tick is one unit of virtual runtime. */
const UNIT_WEIGHT = 6;

export const cfs = definePolicy({
  name: 'cfs',
  summary: 'least weighted virtual runtime first',
  settings: { latency: whole(6, 1) },
  usesPriority: true,
  create({ latency }, bus) {
    const waiting = new RankedQueue(bus);
    const runtimes = new Map<Task, number>();
    const runtimeOf = (task: Task): number => runtimes.get(task) ?? 0;
    let running: Task | undefined;
    let sliceUsed = 0;
    let totalWeight = 0;
    let minimum = 0;
    const sliceOf = (task: Task): number => Math.max(1, Math.round((latency * weightOf(task)) / totalWeight));
    return {
      display: { queues: ['Ready'], figure: 'vruntime', proportional: true },
      add(task) {
        runtimes.set(task, Math.max(runtimeOf(task), minimum));
        totalWeight += weightOf(task);
        waiting.push(task, runtimeOf(task));
      },
      remove(task) {
        if (task === running) running = undefined;
        totalWeight -= weightOf(task);
        waiting.remove(task);
      },
      forget: (task) => runtimes.delete(task),
      pick() {
        if (!running || sliceUsed >= sliceOf(running)) {
          if (running) waiting.push(running, runtimeOf(running));
          running = waiting.first?.item;
          sliceUsed = 0;
        }
        if (!running) return undefined;
        waiting.remove(running);
        const before = runtimeOf(running);
        runtimes.set(running, before + UNIT_WEIGHT / weightOf(running));
        minimum = Math.max(minimum, Math.min(runtimeOf(running), waiting.first?.rank ?? Infinity));
        showFigure(bus, running, runtimeOf(running));
        if (++sliceUsed > 1)
          return choose(running, '{who} is in tick {0} of its slice of {1}.', sliceUsed, sliceOf(running));
        return choose(
          running,
          '{who} has the least virtual runtime ({0}), and gets a slice of {1}.',
          before,
          sliceOf(running),
        );
      },
    };
  },
});
