// Multi-level feedback queue: jobs start on top and sink as they use the CPU; a boost lifts them all.

import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { because, showFigure } from '../report.js';
import { oneOf, whole } from '../settings.js';
import type { Task } from '../task.js';

export const mlfq = definePolicy({
  name: 'mlfq',
  summary: 'multi-level feedback queue',
  settings: {
    levels: whole(3, 1, 64),
    quantum: whole(4, 1),
    allotment: whole(1, 1),
    boost: whole(0, 0),
    ties: oneOf('preempted', 'arrival'),
  },
  create({ levels, quantum, allotment, boost, ties }, bus) {
    const queues = Array.from({ length: levels }, (_, level) => new FifoQueue(bus, level));
    // A job's level and quantum both follow from the ticks it has used since the last boost.
    const used = new Map<Task, number>();
    const levelOf = (task: Task): number =>
      Math.min(levels - 1, Math.floor((used.get(task) ?? 0) / (quantum * allotment)));
    const spent = new Set<Task>();
    const add = (task: Task): void => {
      queues[levelOf(task)]?.push(task);
      showFigure(bus, task, quantum - ((used.get(task) ?? 0) % quantum));
    };
    const remove = (task: Task): void => {
      spent.delete(task);
      for (const queue of queues) queue.remove(task);
    };
    const requeue = (task: Task): void => {
      remove(task);
      add(task);
    };
    const firstWaiting = (): Task | undefined => queues.find((queue) => queue.firstWaiting)?.firstWaiting;
    const placeOf = (task: Task): number => queues[levelOf(task)]?.placeOf(task) ?? 0;
    const isWorse = (a: Task, b: Task): boolean => (levelOf(a) - levelOf(b) || placeOf(a) - placeOf(b)) > 0;
    const isBoost = (now: number): boolean => boost > 0 && now % boost === 0;
    return {
      display: { queues: queues.map((_, level) => `L${level}`), figure: 'quantum left' },
      add,
      remove,
      forget: (task) => used.delete(task),
      pick: () => turnFor(firstWaiting()),
      isOver: ({ task }) => spent.has(task),
      requeue,
      requeuesFirst: (now) => ties === 'preempted' || isBoost(now),
      // A displaced job keeps its place, so it is not queued anew.
      preemption: { isWorse, isOutranked: (runner) => isWorse(runner, firstWaiting() ?? runner) },
      advance(now) {
        if (!isBoost(now)) return;
        for (const task of used.keys()) showFigure(bus, task, quantum);
        used.clear();
        for (const queue of queues.slice(1).reverse()) while (queue.head) requeue(queue.head);
      },
      run({ task }) {
        const level = levelOf(task);
        const before = used.get(task) ?? 0;
        const left = quantum - 1 - (before % quantum);
        used.set(task, before + 1);
        showFigure(bus, task, left);
        if (left === 0) spent.add(task);
        if (levelOf(task) > level)
          return because('{who} has used up its time in L{0}, and drops to L{1} next.', level, level + 1);
        return because('{who} is first in L{0}, the highest level in use. Quantum left: {t1}.', level, left);
      },
    };
  },
});
