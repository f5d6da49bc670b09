import { definePolicy } from 'pennos';

export const lrtf = definePolicy({
  summary: 'longest remaining time first',
  pick(ready) {
    const [job] = ready.toSorted((a, b) => b.remaining - a.remaining || a.pid - b.pid);
    return { job, reason: `it has the most work left, ${job.remaining}.` };
  },
});
