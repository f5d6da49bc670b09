// Shortest remaining time first: sjf, except that strictly less work takes the CPU at once.
import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';

export const srtf = definePolicy({
  name: 'srtf',
  summary: 'shortest remaining time first',
  settings: {},
  create: (_, bus) =>
    leastFirst(bus, {
      figure: 'work left',
      preemptive: true,
      rankOf: (task) => task.remaining,
      countsDown: true,
      best: 'the least work',
      has: 'has {tf}',
    }),
});
