// Rate monotonic: the shortest period has the highest priority, for good. By deadline it is deadline monotonic.

import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';
import { oneOf } from '../settings.js';
import { BY_RELEASE } from '../ties.js';

export const rm = definePolicy({
  name: 'rm',
  summary: 'rate monotonic: shortest period first',
  settings: { by: oneOf('period', 'deadline') },
  needsDeadlines: true,
  create: ({ by }, bus) =>
    leastFirst(bus, {
      display: { figure: by, figureIsTime: true },
      preemptive: true,
      rankOf: ({ timing }) => timing?.[by] ?? Infinity,
      ties: BY_RELEASE,
      best: `the shortest ${by}`,
      has: (rank) => (rank === Infinity ? `has no ${by}` : `has a ${by} of {uf}`),
    }),
});
