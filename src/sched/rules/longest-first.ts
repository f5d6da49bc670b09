// Builds ljf and lrtf, in which the job with the most work left runs. Ties go by arrival, then by the table's order.

import type { Policy } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { BY_ARRIVAL } from '../reasons/ties.js';
import type { Reporter } from '../report.js';
import { leastFirst, type Rule } from './least-first.js';

/** The least rank runs, so a rank is the work negated. Subtracting from 0 avoids JavaScript's -0. */
const negate = (number: number): number => 0 - number;

export function longestFirst(bus: Reporter, { preemptive }: Pick<Rule, 'preemptive'>): Policy {
  const rule: Rule = {
    display: { figure: 'work left', figureIsTime: true, sorted: 'down' },
    preemptive,
    tiesPreempt: preemptive,
    countsDown: true,
    rankOf: (task) => negate(task.remaining),
    ties: BY_ARRIVAL,
    best: 'the most work left',
    has: (rank) => (rank === -Infinity ? 'has no known end' : 'has {uf} left'),
  };
  return leastFirst(bus, rule, new RankedQueue(bus, negate));
}
