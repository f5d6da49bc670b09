// Multi-level feedback queue: jobs start on top and sink as they use the CPU; a boost lifts them all.
import { definePolicy, turnFor } from '../policy.js';
import { FifoQueue } from '../queues/fifo-queue.js';
import { because, showFigure } from '../report.js';
import { oneOf, time, times, whole } from '../settings.js';
import type { Task } from '../task.js';

export const mlfq = definePolicy({
  name: 'mlfq',
  summary: 'multi-level feedback queue',
  settings: {
    levels: whole(3, 1, 64),
    quantum: times(4),
    allotment: whole(1, 1),
    boost: time(0),
    ties: oneOf('preempted', 'arrival'),
  },
  imply({ quantum = [], levels = quantum.length }) {
    if (quantum.length <= 1) return {};
    return levels === quantum.length && levels <= 64
      ? { levels }
      : `${quantum.length} quanta do not fit ${Math.min(64, levels)} levels`;
  },
  create({ levels, quantum, allotment, boost, ties }, bus) {
    const queues = Array.from({ length: levels }, (_, level) => new FifoQueue(bus, level));
    const quantumAt = (level: number): number => quantum[level] ?? quantum[0] ?? 1;
    /** A job's level and the ticks that it has used there, unless it has not run since the last boost. */
    const standings = new Map<Task, { level: number; used: number; isSpent: boolean }>();

    const levelOf = (task: Task): number => standings.get(task)?.level ?? 0;
    const quantumLeft = (task: Task): number =>
      quantumAt(levelOf(task)) - ((standings.get(task)?.used ?? 0) % quantumAt(levelOf(task)));
    const add = (task: Task): void => {
      const standing = standings.get(task);
      if (standing) standing.isSpent = false;
      queues[standing?.level ?? 0]?.push(task);
      showFigure(bus, task, quantumLeft(task));
    };
    const remove = (task: Task): void => {
      for (const queue of queues) queue.remove(task);
    };
    const requeue = (task: Task): void => {
      remove(task);
      add(task);
    };
    const firstWaiting = (): Task | undefined => {
      let task: Task | undefined;
      for (let level = 0; level < levels && !task; level++) task = queues[level]?.firstWaiting;
      return task;
    };
    const placeOf = (task: Task): number => queues[levelOf(task)]?.placeOf(task) ?? 0;
    const isWorse = (a: Task, b: Task): boolean => (levelOf(a) - levelOf(b) || placeOf(a) - placeOf(b)) > 0;
    const isOutranked = (runner: Task): boolean => {
      const rival = firstWaiting();
      return rival !== undefined && isWorse(runner, rival);
    };
    const isBoost = (now: number): boolean => boost > 0 && now % boost === 0;
    return {
      display: { queues: queues.map((_, level) => `L${level}`), figure: 'quantum left', figureIsTime: true },
      add,
      remove,
      forget: (task) => standings.delete(task),
      pick: () => turnFor(firstWaiting()),
      isOver: ({ task }) => standings.get(task)?.isSpent === true,
      requeue,
      requeuesFirst: (now) => ties === 'preempted' || isBoost(now),
      // A displaced job keeps its place, so it is not queued anew.
      preemption: { isWorse, isOutranked },
      advance(now) {
        if (!isBoost(now)) return;
        for (const task of standings.keys()) showFigure(bus, task, quantumAt(0));
        standings.clear();
        for (const queue of queues.slice(1).reverse()) while (queue.head) requeue(queue.head);
      },
      run({ task }) {
        let standing = standings.get(task);
        if (!standing) {
          standing = { level: 0, used: 0, isSpent: false };
          standings.set(task, standing);
        }
        const { level, used } = standing;
        const left = quantumAt(level) - (used % quantumAt(level)) - 1;
        const drops = level < levels - 1 && used + 1 === quantumAt(level) * allotment;
        standing.level += Number(drops);
        standing.used = drops ? 0 : used + 1;
        showFigure(bus, task, left);
        standing.isSpent = left === 0;
        if (drops) return because('{who} has used up its time in L{0}, and drops to L{1} next.', level, level + 1);
        return because('{who} is first in L{0}, the highest level in use. Quantum left: {t1}.', level, left);
      },
    };
  },
});
