// What edf and rm share: the least of some time runs, be it a job's own or one that a lock lends it.

import { type Urgency, urgencyOf } from '../../events/urgency.js';
import type { Policy } from '../policy.js';
import { BY_RELEASE, holdersFirst } from '../reasons/ties.js';
import type { Reporter } from '../report.js';
import { oneOf, quiet } from '../settings/settings.js';
import { leastFirst } from './least-first.js';

export const PREEMPT = quiet(oneOf('yes', 'no'));

const WORDS = {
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
  const { figure, best, own, lent } = WORDS[urgency];
  const [hasNone, isLent] = [`has no ${figure}`, `has been lent ${lent}`];
  return leastFirst(bus, {
    display: { figure, figureIsTime: true },
    preemptive,
    rankOf: ({ lentTime, timing }) => lentTime ?? urgencyOf(urgency, timing, origin),
    ties: holdersFirst(BY_RELEASE),
    best,
    has(rank, { lentTime }) {
      if (rank === Infinity) return hasNone;
      return lentTime === undefined ? own : isLent;
    },
  });
}
