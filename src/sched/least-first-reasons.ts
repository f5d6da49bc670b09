// Why the least rank runs, in words that name the runner-up.

import type { Reason } from '../events/reason.js';
import type { Ranked } from './queues/heap.js';
import type { Task, Turn } from './task.js';

export interface Wording {
  readonly preemptive: boolean;
  /** The rank is work, of which the runner has one less by the time that its tick is shown. */
  readonly countsDown?: boolean;
  /** What the chosen task has, as in `the least work`. */
  readonly best: string;
  /** Says a task's rank, as in `has {f}`, or `{tf}` for a time. */
  readonly has: string;
  /** Says an endless rank. */
  readonly lacks?: string;
}

/** The sentences are put together once, since most ticks' reasons are never read. */
export function explainer(
  wording: Wording,
  figureOf: (rank: number) => number,
): (turn: Turn, rank: number, rival?: Ranked<Task>) => Reason {
  const { has, lacks = has } = wording;
  const tables = [has, lacks].flatMap((own) =>
    [has, lacks].map((theirs) => sentencesFor(wording, own.replace('f}', '0}'), theirs.replace('f}', '1}'))),
  );
  const choose = (say: Sentences, { ticks, displaced }: Turn, rank: number, rival?: Ranked<Task>): string => {
    if (!rival) return ticks === 0 ? say.startsAlone : say.keepsAlone;
    if (rival.rank < rank) return say.holds;
    if (ticks > 0) return say.keeps;
    if (rival.item === displaced) return say.preempts;
    return rival.rank === rank ? say.ties : say.starts;
  };
  return (turn, rank, rival) => ({
    template: choose(
      tables[(rank === Infinity ? 2 : 0) + (rival?.rank === Infinity ? 1 : 0)] as Sentences,
      turn,
      rank,
      rival,
    ),
    values: [figureOf(rank), figureOf(rival?.rank ?? 0), rank - 1],
    rival: rival?.item.pid,
    isTie: rival?.rank === rank,
  });
}

type Sentences = Record<'startsAlone' | 'starts' | 'ties' | 'preempts' | 'keepsAlone' | 'keeps' | 'holds', string>;

function sentencesFor({ best, preemptive, countsDown }: Wording, own: string, theirs: string): Sentences {
  const counts = countsDown && own.includes('0}');
  const then = counts ? 'had {t0} left (now {t2})' : own;
  const now = counts ? 'now has {t2} left' : own;
  return {
    startsAlone: `{who} runs: it ${then}, and nobody else is waiting.`,
    starts: `{who} has ${best}: it ${then}, and the next best, {rival}, ${theirs}.`,
    ties: `{who} ${then}. It ties with {rival}, and is ahead in the queue.`,
    preempts: `{who} preempts {rival}: it ${then}, and {rival} ${theirs}.`,
    keepsAlone: `{who} keeps the CPU: it ${now}, and nobody else is waiting.`,
    keeps: `{who} keeps the CPU: it ${now}, and the next best, {rival}, ${theirs}.`,
    holds: `{who} ${now} and {rival} ${theirs}, but ${preemptive ? 'its turn has just begun' : 'nobody is preempted'}.`,
  };
}
