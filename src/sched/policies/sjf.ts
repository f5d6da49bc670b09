// Shortest job first: whenever the CPU is free, the least remaining work gets it.
import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';

export const sjf = definePolicy({
  name: 'sjf',
  summary: 'shortest job first',
  settings: {},
  create: (_, bus) =>
    leastFirst(bus, {
      figure: 'work',
      preemptive: false,
      rankOf: (task) => task.remaining,
      reasons: {
        starts: '{who} has the least work left ({0}).',
        keeps: '{who} keeps the CPU: sjf never preempts.',
      },
    }),
});
