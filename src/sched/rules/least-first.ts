// The skeleton of the policies that rank: the least rank runs, and as a rule keeps the CPU against equals.

import { type Policy, type Preemption, turnFor } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { explainer, remembering, type Wording } from '../reasons/least-first-reasons.js';
import { type Reporter, showFigure } from '../report.js';
import type { Task } from '../task.js';

export interface Rule extends Wording {
  readonly display: Omit<Policy['display'], 'queues'>;
  rankOf(task: Task): number;
}

export function leastFirst(bus: Reporter, rule: Rule, queue = new RankedQueue(bus)): Policy {
  const { display, preemptive, rankOf, ties, countsDown, tiesPreempt } = rule;
  const add = (task: Task): void => queue.push(task, rankOf(task), ties.orderOf?.(task));
  const placeOf = (task: Task): number => queue.placeOf(task)?.order ?? 0;
  const preemption: Preemption = {
    isOutranked(runner) {
      const rival = queue.firstWaiting;
      if (rival === undefined) return false;
      const rank = rankOf(runner);
      return rival.rank < rank || (tiesPreempt === true && rival.rank === rank && rival.order < placeOf(runner));
    },
    isWorse: (a, b) => (rankOf(a) === rankOf(b) ? placeOf(a) > placeOf(b) : rankOf(a) > rankOf(b)),
    requeue: add,
  };
  const explain = explainer(rule, queue.figureOf);
  const whyItKeeps = remembering(explain);
  return {
    display: { queues: ['Ready'], sorted: 'up', countsDown, ...display },
    add,
    remove: (task) => queue.remove(task),
    pick: () => turnFor(queue.firstWaiting?.item),
    preemption: preemptive ? preemption : undefined,
    run(turn) {
      const { task, ticks, displaced } = turn;
      if (ticks === 0) {
        const next = queue.firstWaiting;
        const rival = (displaced && queue.placeOf(displaced)) ?? next;
        // An equal that turned up during a switch may be ahead in the order, and then it has lost no tie.
        const loser = next !== undefined && next.order > placeOf(task) ? next : undefined;
        return explain(turn, queue.placeOf(task)?.rank ?? 0, rival, loser);
      }
      const rank = rankOf(task);
      showFigure(bus, task, queue.figureOf(rank));
      return whyItKeeps(turn, rank, queue.firstWaiting);
    },
  };
}
