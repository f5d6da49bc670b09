// Builds sjf and srtf. A job's length is all its work left, its current CPU burst, or an estimate of that burst.

import type { Policy } from '../policy.js';
import { rounded } from '../queues/ranked-queue.js';
import { BY_ARRIVAL, BY_QUEUE } from '../reasons/ties.js';
import type { Reporter } from '../report.js';
import { fraction, oneOf, quiet, time, type ValuesOf } from '../settings/settings.js';
import type { Task } from '../task.js';
import { leastFirst } from './least-first.js';

export const SHORTEST_FIRST_SETTINGS = {
  ties: quiet(oneOf('ready', 'arrival')),
  by: quiet(oneOf('total', 'next', 'estimate')),
  alpha: quiet(fraction(0.5)),
  guess: quiet(time(10)),
};

type Values = ValuesOf<typeof SHORTEST_FIRST_SETTINGS>;

const WORDING = {
  total: { figure: 'work left', best: 'the least work left', has: 'has {uf} left' },
  next: { figure: 'burst left', best: 'the shortest burst', has: 'has {uf} of its burst left' },
  estimate: { figure: 'guess left', best: 'the shortest guess', has: 'has {uf} of its guess left' },
};

export function checkEstimateSettings({ by, alpha, guess }: Partial<Values>): Partial<Values> | string {
  return by !== 'estimate' && (alpha ?? guess) !== undefined ? 'alpha and guess need by=estimate' : {};
}

export function shortestFirst({ ties, by, alpha, guess }: Values, bus: Reporter, preemptive: boolean): Policy {
  const ranks = {
    total: (task: Task) => task.remaining,
    next: (task: Task) => Math.min(task.remaining, task.bursts.left),
    estimate: burstEstimator(alpha, guess),
  };
  const { figure, best, has } = WORDING[by];
  return leastFirst(bus, {
    rankOf: ranks[by],
    best,
    preemptive,
    countsDown: true,
    has: (rank) => (rank === Infinity ? 'has no known end' : has),
    display: { figure, figureIsTime: true },
    ties: ties === 'arrival' ? BY_ARRIVAL : BY_QUEUE,
  });
}

/** Estimates what is left of a burst: the exponential average of earlier bursts, less the time used so far. */
function burstEstimator(alpha: number, first: number): (task: Task) => number {
  const guesses = new WeakMap<Task, { burstsSeen: number; guess: number }>();
  return (task) => {
    const { done, last, used } = task.bursts;
    const state = guesses.get(task) ?? { burstsSeen: 0, guess: first };
    if (state.burstsSeen < done)
      guesses.set(task, { burstsSeen: done, guess: alpha * last + (1 - alpha) * state.guess });
    return rounded(Math.max(0, (guesses.get(task) ?? state).guess - used));
  };
}
