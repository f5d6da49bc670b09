// Rate monotonic: the task with the shortest period runs. With `by=deadline` it is deadline monotonic.

import { definePolicy } from '../policy.js';
import { mostUrgentFirst, PREEMPT } from '../rules/most-urgent-first.js';
import { oneOf } from '../settings/settings.js';

const URGENCIES = { period: 'period', deadline: 'relative deadline' } as const;

export const rm = definePolicy({
  name: 'rm',
  summary: 'rate monotonic: shortest period first',
  settings: { by: oneOf('period', 'deadline'), preempt: PREEMPT },
  needsDeadlines: true,
  urgency: ({ by }) => URGENCIES[by],
  create: ({ by, preempt }, bus, { origin }) => mostUrgentFirst(bus, URGENCIES[by], preempt === 'yes', origin),
});
