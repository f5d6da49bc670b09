// What sjf and srtf share: three ways to say how long a job is.

import { byArrival, leastFirst } from './least-first.js';
import type { Policy } from './policy.js';
import { rounded } from './queues/ranked-queue.js';
import type { Reporter } from './report.js';
import type { ValuesOf } from './settings.js';
import { fraction, oneOf, quiet, time } from './settings.js';
import type { Task } from './task.js';

export const SHORTEST_FIRST_SETTINGS = {
  ties: quiet(oneOf('ready', 'arrival')),
  by: quiet(oneOf('total', 'next', 'estimate')),
  alpha: quiet(fraction(0.5)),
  guess: quiet(time(10)),
};

type Values = ValuesOf<typeof SHORTEST_FIRST_SETTINGS>;

/** Only a guess has use for them. */
export function checkGuessing({ by, alpha, guess }: Partial<Values>): Partial<Values> | string {
  return by !== 'estimate' && (alpha ?? guess) !== undefined ? 'alpha and guess need by=estimate' : {};
}

export function shortestFirst({ ties, by, alpha, guess }: Values, bus: Reporter, preemptive: boolean): Policy {
  const known = { countsDown: true, has: 'has {tf}', lacks: 'has no known end' };
  const measures = {
    total: { ...known, figure: 'work left', best: 'the least work', rankOf: (task: Task) => task.remaining },
    next: {
      ...known,
      figure: 'burst left',
      best: 'the shortest burst',
      rankOf: (task: Task) => Math.min(task.remaining, task.bursts.left),
    },
    estimate: {
      figure: 'guess left',
      best: 'the shortest guess',
      has: 'has {tf} of its guess left',
      rankOf: guesser(alpha, guess),
    },
  };
  const { figure, ...measure } = measures[by];
  return leastFirst(bus, {
    ...measure,
    preemptive,
    display: { figure, figureIsTime: true },
    orderOf: ties === 'arrival' ? byArrival : undefined,
  });
}

/** The exponential average of a task's bursts, less what it has used of this one. */
function guesser(alpha: number, first: number): (task: Task) => number {
  const guesses = new WeakMap<Task, { burstsSeen: number; guess: number }>();
  return (task) => {
    const { done, last, used } = task.bursts;
    const state = guesses.get(task) ?? { burstsSeen: 0, guess: first };
    if (state.burstsSeen < done)
      guesses.set(task, { burstsSeen: done, guess: alpha * last + (1 - alpha) * state.guess });
    return rounded(Math.max(0, (guesses.get(task) ?? state).guess - used));
  };
}
