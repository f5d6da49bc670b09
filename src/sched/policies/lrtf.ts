// Longest remaining time first: in every tick, the job with the most work left runs.

import { definePolicy } from '../policy.js';
import { longestFirst } from '../rules/longest-first.js';

export const lrtf = definePolicy({
  name: 'lrtf',
  summary: 'longest remaining time first',
  settings: {},
  create: (_, bus) => longestFirst(bus, { preemptive: true }),
});
