// Multi-level feedback queue, by the five rules of Operating Systems: Three Easy Pieces, chapter 8. Level 0 is the top,
// and the allotment is counted in quanta. A preempted job keeps its place in its queue.
import { definePolicy, turnFor } from '../policy.js';
import { LevelQueues } from '../queues/level-queues.js';
import { leadsLevel } from '../reasons/reasons.js';
import { showFigure } from '../report.js';
import { oneOf, time, times, whole } from '../settings/settings.js';
import type { Task } from '../task.js';

interface Usage {
  level: number;
  /** The ticks that the job has run at this level. */
  used: number;
  isQuantumOver: boolean;
}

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
  deriveSettings({ quantum = [], levels = quantum.length }) {
    if (quantum.length <= 1) return {};
    return levels === quantum.length && levels <= 64
      ? { levels }
      : `${quantum.length} quanta do not fit ${Math.min(64, levels)} levels`;
  },
  create({ levels, quantum, allotment, boost, ties }, bus) {
    const queues = new LevelQueues(bus, levels);
    const usages = new Map<Task, Usage>();
    const quantumAt = (level: number): number => quantum[level] ?? quantum[0] ?? 1;
    const quantumLeft = ({ level, used }: Usage): number => quantumAt(level) - (used % quantumAt(level));
    const levelOf = (task: Task): number => usages.get(task)?.level ?? 0;
    const isBoostDue = (now: number): boolean => boost > 0 && now % boost === 0;

    // Rule 1: a job at a higher level runs before a job at a lower one.
    function runsAfter(a: Task, b: Task): boolean {
      const level = levelOf(a);
      return level === levelOf(b) ? queues.placeAt(level, a) > queues.placeAt(level, b) : level > levelOf(b);
    }
    function isOutranked(running: Task): boolean {
      if (queues.head === running) return false;
      const waiting = queues.firstWaiting;
      return waiting !== undefined && runsAfter(running, waiting);
    }

    // Rule 2: jobs at the same level run round robin, with that level's quantum.
    function moveToBack(task: Task): void {
      const usage = usageOf(task);
      usage.isQuantumOver = false;
      queues.push(task, usage.level);
      showFigure(bus, task, quantumLeft(usage));
    }

    // Rule 3: a new job starts at the top level.
    const usageOf = (task: Task): Usage => usages.get(task) ?? { level: 0, used: 0, isQuantumOver: false };

    // Rule 4: a job that has used up its allotment at a level moves down one, however often it gave up the CPU.
    // This charges the job for one tick, and returns what is left of its quantum.
    function chargeTick(task: Task, usage: Usage): number {
      if (usage.used === 0) usages.set(task, usage);
      const left = quantumLeft(usage) - 1;
      usage.isQuantumOver = left === 0;
      usage.used++;
      if (usage.level < levels - 1 && usage.used >= quantumAt(usage.level) * allotment) {
        usage.level++;
        usage.used = 0;
      }
      return left;
    }

    // Rule 5: after every `boost` ticks, all jobs move to the top level.
    function boostIfDue(now: number): void {
      if (!isBoostDue(now)) return;
      for (const task of usages.keys()) showFigure(bus, task, quantumAt(0));
      usages.clear();
      for (const task of queues.belowTop()) moveToBack(task);
    }

    return {
      add: moveToBack,
      remove: (task) => queues.remove(task),
      forget: (task) => usages.delete(task),
      pick: () => turnFor(queues.firstWaiting),
      preemption: { isWorse: runsAfter, isOutranked },
      isOver: ({ task }) => usages.get(task)?.isQuantumOver === true,
      requeue: moveToBack,
      requeuesFirst: (now) => ties === 'preempted' || isBoostDue(now),
      advance: boostIfDue,
      run(turn) {
        const usage = usageOf(turn.task);
        const { level } = usage;
        const left = chargeTick(turn.task, usage);
        // The rest is only for the screen.
        showFigure(bus, turn.task, left);
        return leadsLevel(turn, level, left, usage.level > level, levelOf);
      },
      display: { queues: queues.names, figure: 'quantum left', figureIsTime: true },
    };
  },
});
