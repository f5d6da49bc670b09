// Priority scheduling: the job with the best priority runs. Aging and round robin among equals are optional.

import type { TieRule } from '../../events/reason.js';
import { definePolicy } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { BY_ARRIVAL, BY_QUEUE } from '../reasons/ties.js';
import { withAging } from '../rules/aging.js';
import { leastFirst, type Rule } from '../rules/least-first.js';
import { oneOf, quiet, time } from '../settings/settings.js';
import type { Task } from '../task.js';

/** This is larger than any PID, so a job that has had a turn queues behind those ordered by arrival. */
const BACK = 2 ** 40;

export const priority = definePolicy({
  name: 'priority',
  summary: 'lowest number first, with optional aging',
  settings: {
    preempt: oneOf('yes', 'no'),
    aging: time(0),
    best: quiet(oneOf('low', 'high')),
    quantum: quiet(time(0)),
    ties: quiet(oneOf('ready', 'arrival')),
  },
  usesPriority: true,
  create({ preempt, aging, best, quantum, ties }, bus, { topPriority }) {
    // Rank 0 is the best priority. This sequence a priority into its rank, and also a rank into its priority.
    const flip = (number: number): number => (best === 'low' ? number : topPriority - number);
    const queue = new RankedQueue(bus, flip);
    let sequence = 0;
    const orderOf = (task: Task): number => {
      if (task.goesFirst) return -++sequence;
      if (ties === 'ready') return sequence++;
      return quantum > 0 && task.ticksRun > 0 ? BACK + sequence++ : BY_ARRIVAL.orderOf(task);
    };
    const ruleBetween = (winner: Task, loser: Task): TieRule => {
      if (winner.goesFirst) return 'ceiling';
      const takeTurns = quantum > 0 && loser.ticksRun > 0;
      return (ties === 'ready' || takeTurns ? BY_QUEUE : BY_ARRIVAL).ruleBetween(winner, loser);
    };
    const rule: Rule = {
      display: { figure: 'level', figureIsPriority: true, sorted: best === 'low' ? 'up' : 'down' },
      preemptive: preempt === 'yes',
      rankOf: (task) => flip(task.priority),
      ties: { orderOf, ruleBetween },
      best: 'the highest priority',
      has: (rank, task) => (rank < flip(task.priority) ? 'has aged to priority {f}' : 'has priority {f}'),
    };
    const withoutAging = leastFirst(bus, rule, queue);
    const policy = aging > 0 ? withAging(withoutAging, queue, aging, bus) : withoutAging;
    return quantum > 0 ? { ...policy, isOver: ({ ticks }) => ticks >= quantum, requeue: policy.add } : policy;
  },
});
