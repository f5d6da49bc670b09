// Earliest deadline first. A task without one counts as last.

import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';
import { BY_RELEASE } from '../ties.js';

export const edf = definePolicy({
  name: 'edf',
  summary: 'earliest deadline first',
  settings: {},
  needsDeadlines: true,
  create: (_, bus, { origin }) =>
    leastFirst(bus, {
      display: { figure: 'deadline', figureIsTime: true },
      preemptive: true,
      rankOf: ({ timing }) => (timing ? timing.release + timing.deadline - origin : Infinity),
      ties: BY_RELEASE,
      best: 'the earliest deadline',
      has: (deadline) => (deadline === Infinity ? 'has no deadline' : 'is due at {tf}'),
    }),
});
