// Shortest job first: whenever the CPU is free, the job with the least work left gets it.
import { definePolicy } from '../policy.js';
import { checkEstimateSettings, SHORTEST_FIRST_SETTINGS, shortestFirst } from '../rules/shortest-first.js';

export const sjf = definePolicy({
  name: 'sjf',
  summary: 'shortest job first',
  settings: SHORTEST_FIRST_SETTINGS,
  deriveSettings: checkEstimateSettings,
  create: (settings, bus) => shortestFirst(settings, bus, false),
});
