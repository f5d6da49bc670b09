// Shortest job first: whenever the CPU is free, the least remaining work gets it.
import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';

export const sjf = definePolicy({
  name: 'sjf',
  summary: 'shortest job first',
  settings: {},
  create: (_, bus) =>
    leastFirst(bus, {
      figure: 'work left',
      preemptive: false,
      rankOf: (task) => task.remaining,
      countsDown: true,
      best: 'the least work',
      has: 'has {tf}',
    }),
});
