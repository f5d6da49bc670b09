// Longest remaining time first: ljf, except that it chooses anew in every tick.

import { definePolicy } from '../policy.js';
import { longestFirst } from '../rules/longest-first.js';

export const lrtf = definePolicy({
  name: 'lrtf',
  summary: 'longest remaining time first',
  settings: {},
  create: (_, bus) => longestFirst(bus, true),
});
