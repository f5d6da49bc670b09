// Longest job first: whenever the CPU is free, the most remaining work gets it.

import { definePolicy } from '../policy.js';
import { longestFirst } from '../rules/longest-first.js';

export const ljf = definePolicy({
  name: 'ljf',
  summary: 'longest job first',
  settings: {},
  create: (_, bus) => longestFirst(bus, false),
});
