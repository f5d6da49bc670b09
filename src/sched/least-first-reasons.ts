// Why the least rank runs, in words that name the runner-up.

import type { Reason } from '../events/reason.js';
import type { Turn } from './policy.js';
import type { Ranked } from './queues/heap.js';
import type { Task } from './task.js';

export interface Wording {
  readonly preemptive: boolean;
  /** The rank is work, of which the runner has one less by the time that its tick is shown. */
  readonly countsDown?: boolean;
  /** What the chosen task has, as in `the least work`. */
  readonly best: string;
  /** Says a task's rank, as in `has {f}`, or `{tf}` for a time. */
  readonly has: string;
}

/** The sentences are put together once, since most ticks' reasons are never read. */
export function explainer(
  { best, has, preemptive, countsDown }: Wording,
  figureOf: (rank: number) => number,
): (turn: Turn, rank: number, rival?: Ranked<Task>) => Reason {
  const own = has.replace('f}', '0}');
  const theirs = has.replace('f}', '1}');
  const then = countsDown ? 'had {t0} left (now {t2})' : own;
  const now = countsDown ? 'now has {t2} left' : own;
  const sentences = {
    startsAlone: `{who} runs: it ${then}, and nobody else is waiting.`,
    starts: `{who} has ${best}: it ${then}, and the next best, {rival}, ${theirs}.`,
    ties: `{who} ${then}. It ties with {rival}, and is ahead in the queue.`,
    preempts: `{who} preempts {rival}: it ${then}, and {rival} ${theirs}.`,
    keepsAlone: `{who} keeps the CPU: it ${now}, and nobody else is waiting.`,
    keeps: `{who} keeps the CPU: it ${now}, and the next best, {rival}, ${theirs}.`,
    holds: `{who} ${now} and {rival} ${theirs}, but ${preemptive ? 'its turn has just begun' : 'nobody is preempted'}.`,
  };
  const kindOf = ({ ticks, displaced }: Turn, rank: number, rival?: Ranked<Task>): keyof typeof sentences => {
    if (!rival) return ticks === 0 ? 'startsAlone' : 'keepsAlone';
    if (rival.rank < rank) return 'holds';
    if (ticks > 0) return 'keeps';
    if (rival.item === displaced) return 'preempts';
    return rival.rank === rank ? 'ties' : 'starts';
  };
  return (turn, rank, rival) => ({
    template: sentences[kindOf(turn, rank, rival)],
    values: [figureOf(rank), figureOf(rival?.rank ?? 0), rank - 1],
    rival: rival?.item.pid,
  });
}
