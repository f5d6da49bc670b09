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

type Case = 'startsAlone' | 'starts' | 'ties' | 'preempts' | 'keepsAlone' | 'keeps' | 'keepsAgainstEqual' | 'holds';
type Sentences = Record<Case, string>;

type Explain = (turn: Turn, rank: number, rival?: Ranked<Task>) => Reason;

/** The sentences are put together once, since most ticks' reasons are never read. */
export function explainer(wording: Wording, figureOf: (rank: number) => number): Explain {
  const { has, lacks = has } = wording;
  const tablesFor = (each: Wording): Sentences[] =>
    [has, lacks].flatMap((own) =>
      [has, lacks].map((theirs) => sentencesFor(each, own.replace('f}', '0}'), theirs.replace('f}', '1}'))),
    );
  const atEnd = tablesFor(wording);
  const atStart = tablesFor({ ...wording, countsDown: false });
  return (turn, rank, rival) => {
    const table = (rank === Infinity ? 2 : 0) + (rival?.rank === Infinity ? 1 : 0);
    const which = caseOf(turn, rank, rival);
    return {
      template: (atEnd[table] as Sentences)[which],
      values: [figureOf(rank), figureOf(rival?.rank ?? 0), rank - 1],
      atStart: (atStart[table] as Sentences)[which],
      rival: rival?.item.pid,
      isTie: rival?.rank === rank,
    };
  };
}

/** For a runner that keeps the CPU, whose reason is often the last tick's. */
export function remembering(explain: Explain): Explain {
  let last: { rank: number; rival?: Ranked<Task>; rivalsRank?: number; reason: Reason } | undefined;
  return (turn, rank, rival) => {
    if (last === undefined || last.rank !== rank || last.rival !== rival || last.rivalsRank !== rival?.rank)
      last = { rank, rival, rivalsRank: rival?.rank, reason: explain(turn, rank, rival) };
    return last.reason;
  };
}

function caseOf({ ticks, displaced }: Turn, rank: number, rival?: Ranked<Task>): Case {
  if (!rival) return ticks === 0 ? 'startsAlone' : 'keepsAlone';
  if (rival.rank < rank) return 'holds';
  if (ticks > 0) return rival.rank === rank ? 'keepsAgainstEqual' : 'keeps';
  if (rival.item === displaced) return 'preempts';
  return rival.rank === rank ? 'ties' : 'starts';
}

function sentencesFor({ best, preemptive, countsDown }: Wording, own: string, theirs: string): Sentences {
  const counts = countsDown && own.includes('0}');
  const then = counts ? 'had {t0} left (now {t2})' : own;
  const now = counts ? 'now has {t2} left' : own;
  const keeps = `{who} keeps the CPU: it ${now}, and the next best, {rival}, ${theirs}.`;
  return {
    startsAlone: `{who} runs: it ${then}, and nobody else is waiting.`,
    starts: `{who} has ${best}: it ${then}, and the next best, {rival}, ${theirs}.`,
    ties: `{who} ${then}. It ties with {rival}, and is ahead in the queue.`,
    preempts: `{who} preempts {rival}: it ${then}, and {rival} ${theirs}.`,
    keepsAlone: `{who} keeps the CPU: it ${now}, and nobody else is waiting.`,
    keeps,
    keepsAgainstEqual: counts
      ? keeps
      : `{who} keeps the CPU: it ${own}. {rival} only ties, and a tie does not preempt.`,
    holds: `{who} ${now} and {rival} ${theirs}, but ${preemptive ? 'its turn has just begun' : 'nobody is preempted'}.`,
  };
}
