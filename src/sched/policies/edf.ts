// Earliest deadline first: the job that is due soonest runs. A job without a deadline goes last.

import { definePolicy } from '../policy.js';
import { mostUrgentFirst, PREEMPT } from '../rules/most-urgent-first.js';

export const edf = definePolicy({
  name: 'edf',
  summary: 'earliest deadline first',
  settings: { preempt: PREEMPT },
  needsDeadlines: true,
  urgency: () => 'deadline',
  create: ({ preempt }, bus, { origin }) => mostUrgentFirst(bus, 'deadline', preempt === 'yes', origin),
});
