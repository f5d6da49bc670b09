// Earliest deadline first. A task without one counts as last.

import { mostUrgentFirst, PREEMPT } from '../most-urgent-first.js';
import { definePolicy } from '../policy.js';

export const edf = definePolicy({
  name: 'edf',
  summary: 'earliest deadline first',
  settings: { preempt: PREEMPT },
  needsDeadlines: true,
  urgency: () => 'deadline',
  create: ({ preempt }, bus, { origin }) => mostUrgentFirst(bus, 'deadline', preempt === 'yes', origin),
});
