// Stallings's feedback policy has any number of FIFO levels. A job that uses up its quantum drops a level, but only if
// another job is ready. No job is preempted during its quantum.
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
    /** This is worked out once a tick, so that a job that another CPU has just requeued does not count. */
    let lastCheck = { tick: -1, othersWait: false };
    return {
      display: { queues: ['Ready'], figure: 'level', sorted: 'up' },
      add,
      remove: (task) => queue.remove(task),
      forget: (task) => levels.delete(task),
      pick: () => turnFor(queue.firstWaiting?.item),
      isOver: ({ task, ticks }) => ticks >= quantumOf(task),
      requeue(task) {
        queue.remove(task);
        if (lastCheck.tick !== bus.tick) lastCheck = { tick: bus.tick, othersWait: queue.firstWaiting !== undefined };
        if (lastCheck.othersWait) levels.set(task, levelOf(task) + 1);
        add(task);
      },
      run({ task, ticks }) {
        if (ticks > 0) return usesQuantum(ticks + 1, quantumOf(task));
        return isAtHighestLevel(task, levelOf(task), queue.firstWaiting, levelOf(task), quantumOf(task));
      },
    };
  },
});
