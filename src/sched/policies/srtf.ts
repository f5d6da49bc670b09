// Shortest remaining time first: sjf, except that strictly less work takes the CPU at once.
import { leastFirst } from '../least-first.js';
import { definePolicy } from '../policy.js';

export const srtf = definePolicy({
  name: 'srtf',
  summary: 'shortest remaining time first',
  settings: {},
  create: (_, bus) =>
    leastFirst(bus, {
      figure: 'work',
      preemptive: true,
      rankOf: (task) => task.remaining,
      reasons: {
        starts: '{who} has the least work left ({0}).',
        keeps: '{who} keeps the CPU: nobody has less work left than its {0}.',
        preempts: '{who} preempts, with {0} left against {1}.',
      },
    }),
});
