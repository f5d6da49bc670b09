// Why the least rank runs, in words that name the runner-up.

import type { Reason } from '../../events/reason.js';
import type { Ranked } from '../queues/heap.js';
import type { Task, Turn } from '../task.js';
import type { TieBreak } from './ties.js';

export interface Wording {
  readonly preemptive: boolean;
  /** A runner does not keep the CPU against an equal that `ties` puts first. */
  readonly tiesPreempt?: boolean;
  /** The figure is work, of which the runner has one less by the time that its tick is shown. */
  readonly countsDown?: boolean;
  /** What the chosen task has, as in `the least work left`. */
  readonly best: string;
  /** Says a task's rank, as in `has priority {f}`. `{tf}` is a time, and `{uf}` a time with its unit. */
  has(rank: number, task: Task): string;
  readonly ties: TieBreak;
}

type Case = 'startsAlone' | 'starts' | 'ties' | 'preempts' | 'keepsAlone' | 'keeps' | 'keepsAgainstEqual' | 'holds';
type Sentences = Record<Case, { readonly template: string; readonly atStart: string }>;

/** `rival` is the task that was preempted, or else `next`, the best of those that wait. */
type Explain = (turn: Turn, rank: number, rival?: Ranked<Task>, next?: Ranked<Task>) => Reason;

export function explainer(wording: Wording, figureOf: (rank: number) => number): Explain {
  // Each set of sentences is put together once, since most ticks' reasons are never read.
  const known = new Map<string, Map<string, Sentences>>();
  const sentencesAbout = (own: string, theirs: string): Sentences => {
    const byTheirs = known.get(own) ?? new Map<string, Sentences>();
    const sentences = byTheirs.get(theirs) ?? sentencesFor(wording, own, theirs);
    known.set(own, byTheirs.set(theirs, sentences));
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

/** For a runner that keeps the CPU, whose reason is often the last tick's. */
export function remembering(explain: Explain): Explain {
  let last: { rank: number; rival?: Ranked<Task>; rivalsRank?: number; reason: Reason } | undefined;
  return (turn, rank, rival) => {
    if (last === undefined || last.rank !== rank || last.rival !== rival || last.rivalsRank !== rival?.rank)
      last = { rank, rival, rivalsRank: rival?.rank, reason: explain(turn, rank, rival, rival) };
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

function sentencesFor(wording: Wording, ownRank: string, theirRank: string): Sentences {
  const { best, preemptive, tiesPreempt, countsDown } = wording;
  const own = ownRank.replace('f}', '0}');
  // The unit is said once in a sentence.
  const theirs = (own.includes('{u') ? theirRank.replace('{u', '{t') : theirRank).replace('f}', '1}');
  const hasFigure = own.includes('0}');
  const counts = countsDown && hasFigure;
  /** `then` says the runner's rank when it was chosen, and `now` after its tick. */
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
    holds: both((then) =>
      preemptive
        ? `{who} ${then} and {rival} ${theirs}, but the switch to {who} had already begun.`
        : `${neverPreempts} It ${then}, and {rival} ${theirs}.`,
    ),
  };
}
