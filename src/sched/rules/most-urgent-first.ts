// Builds edf and rm, in which the job with the least deadline or period runs. A lock's holder may inherit that time.

import { type Urgency, urgencyOf } from '../../events/urgency.js';
import type { Policy } from '../policy.js';
import { BY_RELEASE, holdersFirst } from '../reasons/ties.js';
import type { Reporter } from '../report.js';
import { oneOf, quiet } from '../settings/settings.js';
import { leastFirst } from './least-first.js';

export const PREEMPT = quiet(oneOf('yes', 'no'));

const WORDING = {
  deadline: { figure: 'deadline', best: 'the earliest deadline', own: 'is due at {tf}', lent: 'deadline {tf}' },
  'relative deadline': {
    figure: 'deadline',
    best: 'the shortest deadline',
    own: 'has a deadline of {uf}',
    lent: 'a deadline of {uf}',
  },
  period: { figure: 'period', best: 'the shortest period', own: 'has a period of {uf}', lent: 'a period of {uf}' },
};

export function mostUrgentFirst(bus: Reporter, urgency: Urgency, preemptive: boolean, origin: number): Policy {
  const { figure, best, own, lent } = WORDING[urgency];
  const [hasNone, isLent] = [`has no ${figure}`, `has been lent ${lent}`];
  return leastFirst(bus, {
    display: { figure, figureIsTime: true },
    preemptive,
    rankOf: ({ inheritedTime, timing }) => inheritedTime ?? urgencyOf(urgency, timing, origin),
    ties: holdersFirst(BY_RELEASE),
    best,
    has(rank, { inheritedTime }) {
      if (rank === Infinity) return hasNone;
      return inheritedTime === undefined ? own : isLent;
    },
  });
}
