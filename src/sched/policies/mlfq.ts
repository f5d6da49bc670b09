// Multi-level feedback queue: jobs start on top and sink as they use the CPU; a boost lifts them all.
import { definePolicy, turnFor } from '../policy.js';
import { LevelQueues } from '../queues/level-queues.js';
import { dropsFrom, leadsLevel, preemptsLowerLevel } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import { oneOf, time, times, whole } from '../settings/settings.js';
import type { Task } from '../task.js';

interface Standing {
  level: number;
  /** The ticks that it has had at that level. Blocking does not reset them, so no job can game the rule. */
  used: number;
  isSpent: boolean;
}

const onTop = (): Standing => ({ level: 0, used: 0, isSpent: false });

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
    const queues = new LevelQueues(bus, levels);
    /** A job that has not run since the last boost has none, and is on top. */
    const standings = new Map<Task, Standing>();
    const levelOf = (task: Task): number => standings.get(task)?.level ?? 0;
    const quantumAt = (level: number): number => quantum[level] ?? quantum[0] ?? 1;
    const quantumLeft = ({ level, used }: Standing): number => quantumAt(level) - (used % quantumAt(level));
    const isBoost = (now: number): boolean => boost > 0 && now % boost === 0;

    function add(task: Task): void {
      const standing = standings.get(task) ?? onTop();
      standing.isSpent = false;
      queues.push(task, standing.level);
      showFigure(bus, task, quantumLeft(standing));
    }

    function isWorse(a: Task, b: Task): boolean {
      const level = levelOf(a);
      return level === levelOf(b) ? queues.placeAt(level, a) > queues.placeAt(level, b) : level > levelOf(b);
    }

    function isOutranked(runner: Task): boolean {
      const rival = queues.firstWaiting;
      return rival !== undefined && isWorse(runner, rival);
    }

    return {
      display: { queues: queues.names, figure: 'quantum left', figureIsTime: true },
      add,
      remove: (task) => queues.remove(task),
      forget: (task) => standings.delete(task),
      pick: () => turnFor(queues.firstWaiting),
      isOver: ({ task }) => standings.get(task)?.isSpent === true,
      requeue: add,
      requeuesFirst: (now) => ties === 'preempted' || isBoost(now),
      // A displaced job keeps its place, so it is not queued anew.
      preemption: { isWorse, isOutranked },
      advance(now) {
        if (!isBoost(now)) return;
        for (const task of standings.keys()) showFigure(bus, task, quantumAt(0));
        standings.clear();
        for (const task of queues.sunken()) add(task);
      },
      run({ task, ticks, displaced }) {
        const standing = standings.get(task) ?? onTop();
        if (standing.used === 0) standings.set(task, standing);
        const { level } = standing;
        const left = quantumLeft(standing) - 1;
        showFigure(bus, task, left);
        standing.isSpent = left === 0;
        standing.used++;
        const drops = level < levels - 1 && standing.used >= quantumAt(level) * allotment;
        if (drops) {
          standing.level++;
          standing.used = 0;
        }
        if (ticks === 0 && displaced && levelOf(displaced) > level)
          return preemptsLowerLevel(level, displaced, levelOf(displaced));
        return drops ? dropsFrom(level) : leadsLevel(level, left);
      },
    };
  },
});
