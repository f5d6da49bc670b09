// Stallings's feedback: levels without end, each first in, first out. A job that uses up its quantum
// drops a level, but only if another job is ready. Nothing cuts a quantum short.
import { definePolicy, turnFor } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { isAtHighestLevel, usesQuantum } from '../reasons/reasons.js';
import { time, whole } from '../settings/settings.js';
import type { Task } from '../task.js';

export const feedback = definePolicy({
  name: 'feedback',
  summary: 'a level lower after each contested quantum',
  settings: { quantum: time(1), growth: whole(1, 1) },
  create({ quantum, growth }, bus) {
    const queue = new RankedQueue(bus);
    const levels = new Map<Task, number>();
    const levelOf = (task: Task): number => levels.get(task) ?? 0;
    const quantumOf = (task: Task): number => quantum * growth ** levelOf(task);
    const add = (task: Task): void => queue.push(task, levelOf(task));
    /** Settled once a tick, or a job that another CPU has just sent back would count as a rival. */
    let contest = { tick: -1, isContested: false };
    return {
      display: { queues: ['Ready'], figure: 'level', sorted: 'up' },
      add,
      remove: (task) => queue.remove(task),
      forget: (task) => levels.delete(task),
      pick: () => turnFor(queue.firstWaiting?.item),
      isOver: ({ task, ticks }) => ticks >= quantumOf(task),
      requeue(task) {
        queue.remove(task);
        if (contest.tick !== bus.tick) contest = { tick: bus.tick, isContested: queue.firstWaiting !== undefined };
        if (contest.isContested) levels.set(task, levelOf(task) + 1);
        add(task);
      },
      run({ task, ticks }) {
        if (ticks > 0) return usesQuantum(ticks + 1, quantumOf(task));
        return isAtHighestLevel(task, levelOf(task), queue.firstWaiting, levelOf(task), quantumOf(task));
      },
    };
  },
});
