// Builds a policy from a function that gives each task a number, its rank. The task with the least rank runs.

import { type Policy, type Preemption, turnFor } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { cached, makeExplainer, type Wording } from '../reasons/least-first-reasons.js';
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
    isOutranked(running) {
      const rival = queue.firstWaiting;
      if (rival === undefined) return false;
      const rank = rankOf(running);
      return rival.rank < rank || (tiesPreempt === true && rival.rank === rank && rival.order < placeOf(running));
    },
    isWorse: (a, b) => (rankOf(a) === rankOf(b) ? placeOf(a) > placeOf(b) : rankOf(a) > rankOf(b)),
    requeue: add,
  };
  const explain = makeExplainer(rule, queue.figureOf);
  const whyItKeeps = cached(explain);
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
        // An equal task that arrived during the context switch may be ahead in the queue. It has lost no tie.
        const loser = next !== undefined && next.order > placeOf(task) ? next : undefined;
        return explain(turn, queue.placeOf(task)?.rank ?? 0, rival, loser);
      }
      const rank = rankOf(task);
      showFigure(bus, task, queue.figureOf(rank));
      return whyItKeeps(turn, rank, queue.firstWaiting);
    },
  };
}
