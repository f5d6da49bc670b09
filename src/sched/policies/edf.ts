// Earliest deadline first. A task without one counts as last.

import { byRelease, leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';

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
      orderOf: byRelease,
      best: 'the earliest deadline',
      has: 'is due at {tf}',
      lacks: 'has no deadline',
    }),
});
