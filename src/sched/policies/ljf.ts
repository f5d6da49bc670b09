// Longest job first: whenever the CPU is free, the job with the most work left gets it.

import { definePolicy } from '../policy.js';
import { longestFirst } from '../rules/longest-first.js';

export const ljf = definePolicy({
  name: 'ljf',
  summary: 'longest job first',
  settings: {},
  create: (_, bus) => longestFirst(bus, { preemptive: false }),
});
