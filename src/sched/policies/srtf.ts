// Shortest remaining time first: sjf, except that strictly less work takes the CPU at once.
import { definePolicy } from '../policy.js';
import { checkGuessing, SHORTEST_FIRST_SETTINGS, shortestFirst } from '../rules/shortest-first.js';

export const srtf = definePolicy({
  name: 'srtf',
  summary: 'shortest remaining time first',
  settings: SHORTEST_FIRST_SETTINGS,
  imply: checkGuessing,
  create: (settings, bus) => shortestFirst(settings, bus, true),
});
