// What ljf and lrtf share: the most work left runs. Among equals the first arrival wins, and then the table's order.

import type { Policy } from '../policy.js';
import { RankedQueue } from '../queues/ranked-queue.js';
import { BY_ARRIVAL } from '../reasons/ties.js';
import type { Reporter } from '../report.js';
import { leastFirst } from './least-first.js';

/** The least rank runs, so a rank is the work with its sign turned. */
const turned = (number: number): number => 0 - number;

export function longestFirst(bus: Reporter, preemptive: boolean): Policy {
  return leastFirst(
    bus,
    {
      display: { figure: 'work left', figureIsTime: true, sorted: 'down' },
      preemptive,
      tiesPreempt: preemptive,
      countsDown: true,
      rankOf: (task) => turned(task.remaining),
      ties: BY_ARRIVAL,
      best: 'the most work left',
      has: (rank) => (rank === -Infinity ? 'has no known end' : 'has {uf} left'),
    },
    new RankedQueue(bus, turned),
  );
}
