// Shortest remaining time first: like sjf, but a job with strictly less work left preempts the running one.
import { definePolicy } from '../policy.js';
import { checkEstimateSettings, SHORTEST_FIRST_SETTINGS, shortestFirst } from '../rules/shortest-first.js';

export const srtf = definePolicy({
  name: 'srtf',
  summary: 'shortest remaining time first',
  settings: SHORTEST_FIRST_SETTINGS,
  deriveSettings: checkEstimateSettings,
  create: (settings, bus) => shortestFirst(settings, bus, true),
});
