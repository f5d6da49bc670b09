// Writes the sentences that explain a choice under the policies built by `leastFirst`, such as sjf and priority.

import type { Reason } from '../../events/reason.js';
import type { Ranked } from '../queues/heap.js';
import type { Task, Turn } from '../task.js';
import type { TieBreak } from './ties.js';

export interface Wording {
  readonly preemptive: boolean;
  /** A waiting task of equal rank preempts the running one, if `ties` puts it first. */
  readonly tiesPreempt?: boolean;
  /** The rank is work left, so the running task has one tick less of it by the time the tick is shown. */
  readonly countsDown?: boolean;
  /** What the chosen task has, as in `the least work left`. */
  readonly best: string;
  /** Describes a rank, as in `has priority {f}`. `{f}` is the number, `{tf}` a time, and `{uf}` one with its unit. */
  has(rank: number, task: Task): string;
  readonly ties: TieBreak;
}

type Case =
  'startsAlone' | 'starts' | 'ties' | 'preempts' | 'keepsAlone' | 'keeps' | 'keepsAgainstEqual' | 'keepsAgainstBetter';
type Sentences = Record<Case, { readonly template: string; readonly atStart: string }>;

/** `rival` is the task that was preempted, or else `next`, the best of those that wait. */
type Explain = (turn: Turn, rank: number, rival?: Ranked<Task>, next?: Ranked<Task>) => Reason;

export function makeExplainer(wording: Wording, figureOf: (rank: number) => number): Explain {
  // Each set of sentences is put together once, since most ticks' reasons are never read.
  const cache = new Map<string, Map<string, Sentences>>();
  const sentencesAbout = (own: string, theirs: string): Sentences => {
    const byTheirs = cache.get(own) ?? new Map<string, Sentences>();
    const sentences = byTheirs.get(theirs) ?? sentencesFor(wording, own, theirs);
    cache.set(own, byTheirs.set(theirs, sentences));
    return sentences;
  };
  return (turn, rank, rival, next) => {
    const { task, ticks } = turn;
    const sentences = sentencesAbout(wording.has(rank, task), rival ? wording.has(rival.rank, rival.item) : '');
    const { template, atStart } = sentences[caseOf(turn, rank, rival)];
    const equal = (ticks === 0 || wording.tiesPreempt) && next?.rank === rank ? next.item : undefined;
    return {
      template,
      values: [figureOf(rank), figureOf(rival?.rank ?? 0), Math.max(0, figureOf(rank) - 1)],
      atStart,
      rival: rival?.item.pid,
      isTie: rival?.rank === rank,
      tie: equal && { pid: equal.pid, rule: wording.ties.ruleBetween(task, equal) },
    };
  };
}

/** Reuses the last reason while the running task's rank and its rival are unchanged. */
export function cached(explain: Explain): Explain {
  let last: { rank: number; rival?: Ranked<Task>; rivalsRank?: number; reason: Reason } | undefined;
  return (turn, rank, rival) => {
    if (last === undefined || last.rank !== rank || last.rival !== rival || last.rivalsRank !== rival?.rank)
      last = { rank, rival, rivalsRank: rival?.rank, reason: explain(turn, rank, rival, rival) };
    return last.reason;
  };
}

function caseOf({ ticks, displaced }: Turn, rank: number, rival?: Ranked<Task>): Case {
  if (!rival) return ticks === 0 ? 'startsAlone' : 'keepsAlone';
  if (rival.rank < rank) return 'keepsAgainstBetter';
  if (ticks > 0) return rival.rank === rank ? 'keepsAgainstEqual' : 'keeps';
  if (rival.item === displaced) return 'preempts';
  return rival.rank === rank ? 'ties' : 'starts';
}

function sentencesFor(wording: Wording, ownRank: string, theirRank: string): Sentences {
  const { best, preemptive, tiesPreempt, countsDown } = wording;
  const own = ownRank.replace('f}', '0}');
  // The unit is said once in a sentence.
  const theirs = (own.includes('{u') ? theirRank.replace('{u', '{t') : theirRank).replace('f}', '1}');
  const hasFigure = own.includes('0}');
  const counts = countsDown && hasFigure;
  /** Builds both forms of a sentence. `then` describes the rank before the tick, and `now` after it. */
  const both = (sentence: (then: string, now: string) => string): Sentences[Case] => ({
    template: counts
      ? sentence(`${own.replace('has', 'had')} (now {t2})`, `now ${own.replace('0}', '2}')}`)
      : sentence(own, own),
    atStart: sentence(own, own),
  });
  const neverPreempts = '{who} keeps the CPU, as this policy never preempts.';
  const ifPreemptive = (sentence: Parameters<typeof both>[0]): Sentences[Case] =>
    both(preemptive ? sentence : (_, now) => `${neverPreempts} It ${now}.`);
  return {
    startsAlone: both((then) => `{who} runs, as nobody else is waiting for the CPU. It ${then}.`),
    starts: both((then) => `{who} has ${best}: it ${then}, and the next best, {rival}, ${theirs}.`),
    ties: both((then) => (hasFigure ? `{who} has ${best}: it ${then}.` : `{who} ${then}.`)),
    preempts: both((then) => `{who} preempts {rival}: {who} ${then}, and {rival} ${theirs}.`),
    keepsAlone: both((_, now) => `{who} keeps the CPU, as nobody else is waiting for it. {who} ${now}.`),
    keeps: ifPreemptive((_, now) => `{who} keeps the CPU: it ${now}, and the next best, {rival}, ${theirs}.`),
    keepsAgainstEqual: ifPreemptive(
      (then) =>
        `{who} keeps the CPU: it ${then}.${tiesPreempt ? '' : ' {rival} only ties, and a tie does not preempt.'}`,
    ),
    keepsAgainstBetter: both((then) =>
      preemptive
        ? `{who} ${then} and {rival} ${theirs}, but the switch to {who} had already begun.`
        : `${neverPreempts} It ${then}, and {rival} ${theirs}.`,
    ),
  };
}
