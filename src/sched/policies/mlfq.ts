// Multi-level feedback queue: jobs start on top and sink as they use the CPU; a boost lifts them all.

import { choose, definePolicy, showFigure, type Task } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { oneOf, whole } from '../settings.js';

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
    let spent: Task | undefined;
    const add = (task: Task): void => {
      queues[levelOf(task)]?.push(task);
      showFigure(bus, task, quantum - ((used.get(task) ?? 0) % quantum));
    };
    const remove = (task: Task): void => {
      if (task === spent) spent = undefined;
      for (const queue of queues) queue.remove(task);
    };
    const requeue = (task: Task): void => {
      remove(task);
      add(task);
    };
    return {
      display: { queues: queues.map((_, level) => `L${level}`), figure: 'quantum left' },
      add,
      remove,
      forget: (task) => used.delete(task),
      advance(now) {
        const boosting = boost > 0 && now % boost === 0;
        if (spent && (ties === 'preempted' || boosting)) requeue(spent);
        if (!boosting) return;
        for (const task of used.keys()) showFigure(bus, task, quantum);
        used.clear();
        for (const queue of queues.slice(1).reverse()) while (queue.head) requeue(queue.head);
      },
      pick() {
        if (spent) requeue(spent);
        const level = queues.findIndex((queue) => queue.head);
        const task = queues[level]?.head;
        if (!task) return undefined;
        const before = used.get(task) ?? 0;
        const left = quantum - 1 - (before % quantum);
        used.set(task, before + 1);
        showFigure(bus, task, left);
        if (left === 0) spent = task;
        if (levelOf(task) > level) return choose(task, '{who} uses up its time in L{0}, and drops a level.', level);
        return choose(task, '{who} is first in L{0}, the highest level in use. Quantum left: {1}.', level, left);
      },
    };
  },
});
