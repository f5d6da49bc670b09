import { definePolicy } from 'pennos';

export const las = definePolicy({
  summary: 'least attained service',
  pick(ready) {
    const [job] = ready.toSorted((a, b) => a.ran - b.ran || a.pid - b.pid);
    return { job, reason: `it has run the least so far, ${job.ran}.` };
  },
});
