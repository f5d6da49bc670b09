// Shortest job first: whenever the CPU is free, the least remaining work gets it.
import { definePolicy } from '../policy.js';
import { checkGuessing, SHORTEST_FIRST_SETTINGS, shortestFirst } from '../rules/shortest-first.js';

export const sjf = definePolicy({
  name: 'sjf',
  summary: 'shortest job first',
  settings: SHORTEST_FIRST_SETTINGS,
  imply: checkGuessing,
  create: (settings, bus) => shortestFirst(settings, bus, false),
});
