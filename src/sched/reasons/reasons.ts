// Holds the sentences with which the policies explain their choices, so that a policy's own file has only its rules.
// events/reason.ts describes the placeholders, such as `{who}`.

import type { Reason, Tie } from '../../events/reason.js';
import type { Ranked } from '../queues/heap.js';
import type { Task, Turn } from '../task.js';
import { BY_QUEUE } from './ties.js';

/** A task with the number that its policy goes by. */
type Entry = Pick<Ranked<Task>, 'item' | 'rank'>;
type LevelOf = (task: Task) => number;

const because = (template: string, ...values: number[]): Reason => ({ template, values });

export const tieBetween = (winner: Task, loser: Task): Tie => ({
  pid: loser.pid,
  rule: BY_QUEUE.ruleBetween(winner, loser),
});

/** This is said when a better task has become ready during a context switch. */
export const TOO_LATE = '{rival} would be chosen now, but the switch to {who} had already begun.';

interface Wording {
  readonly template: string;
  readonly atStart?: string;
  /** Says the runner-up's number, as in `has a pass of {f}`. */
  readonly runnerUp: string;
  readonly highestWins?: boolean;
}

/** Makes reasons that go on to name the runner-up, or the rule that broke a tie with it. */
function withRunnerUp<Values extends number[]>({
  template,
  atStart = template,
  runnerUp,
  highestWins = false,
}: Wording): (task: Task, rank: number, rival: Entry | undefined, ...values: Values) => Reason {
  const nextValueIndex = new Set(template.match(/\d(?=\})/g)).size;
  const endedWith = (end: string) => ({ template: `${template} ${end}`, atStart: `${atStart} ${end}` });
  const alone = endedWith('Nobody else is waiting for the CPU.');
  const against = endedWith(`The next best, {rival}, ${runnerUp.replace('f}', `${nextValueIndex}}`)}.`);
  return (task, rank, rival, ...values) => {
    if (!rival) return { template: alone.template, values, atStart: alone.atStart };
    const { pid } = rival.item;
    if (rival.rank === rank) return { template, values, atStart, rival: pid, tie: tieBetween(task, rival.item) };
    if (highestWins ? rival.rank > rank : rival.rank < rank) return { template: TOO_LATE, values, rival: pid };
    values.push(rival.rank);
    return { template: against.template, values, atStart: against.atStart, rival: pid };
  };
}

export const RUNS_AHEAD: Reason = {
  template: '{who} runs ahead of the policy: it has only made system calls.',
  values: [],
  isAhead: true,
};

export const NEVER_PREEMPTS = because('{who} keeps the CPU, as this policy never preempts.');

export const cameFirst = (task: Task, next: Task | undefined): Reason => ({
  template: '{who} is at the head of the queue.',
  values: [],
  tie: next?.readySince === task.readySince ? tieBetween(task, next) : undefined,
});

export const wheelPointsAt = (queue: number): Reason =>
  because('The wheel points at Q{0}, and {who} is at its head.', queue);

export function usesQuantum(used: number, quantum: number): Reason {
  const values = [used, quantum];
  if (used === 1) return { template: '{who} is at the head of the queue, and gets a quantum of {u1}.', values };
  return {
    template: '{who} keeps the CPU for its quantum of {u1}, and has used {t0}.',
    values,
    atStart: '{who} keeps the CPU: its quantum of {u1} is not used up.',
  };
}

const leading = (atStart: string) => ({ atStart, template: `${atStart} Its quantum has {u1} left.` });
const LEADS_TOP = leading('{who} is first in L0, the top level.');
const LEADS_BELOW = leading('{who} is first in L{0}, and nobody waits above it.');
const PREEMPTS_LOWER = '{who} preempts {rival}: {who} is in L{0}, above {rival} in L{1}.';
const DROPS = '{who} has used up its time in L{0}, and drops to L{1} next.';
const WILL_DROP = '{who} is first in L{0}, and nobody waits above it. After this tick it drops to L{1}.';

/** Explains a tick of mlfq. The job runs at `level`, and will then have `left` ticks of its quantum. */
export function leadsLevel(turn: Turn, level: number, left: number, drops: boolean, levelOf: LevelOf): Reason {
  const { ticks, displaced } = turn;
  if (ticks === 0 && displaced && levelOf(displaced) > level)
    return { template: PREEMPTS_LOWER, values: [level, levelOf(displaced)], rival: displaced.pid };
  if (drops) return { template: DROPS, values: [level, level + 1], atStart: WILL_DROP };
  const { template, atStart } = level === 0 ? LEADS_TOP : LEADS_BELOW;
  return { template: left === Infinity ? atStart : template, values: [level, left], atStart };
}

export const isAtHighestLevel = withRunnerUp<[level: number, quantum: number]>({
  template: '{who} is at level {0}, and gets a quantum of {u1}.',
  runnerUp: 'is lower, at level {f}',
});

export const heldTheTicket = (ticket: number, among: number, held: number): Reason =>
  because('Ticket {0} of {1} was drawn, one of the {2} that {who} holds.', ticket + 1, among, held);

export const hadLowestPass = withRunnerUp<[pass: number, stride: number]>({
  template: '{who} had the lowest pass, {0}, and adds its stride of {1}.',
  atStart: '{who} has the lowest pass, {0}, and adds its stride of {1}.',
  runnerUp: 'has a pass of {f}',
});

export const hadLeastRuntime = withRunnerUp<[before: number, after: number, slice: number]>({
  template: '{who} had the least vruntime, {t0} (now {t1}), and gets a slice of {u2}.',
  atStart: '{who} has the least vruntime, {t0}, and gets a slice of {u2}.',
  runnerUp: 'has vruntime {tf}',
});

export const usesSlice = (used: number, slice: number): Reason => ({
  template: '{who} keeps the CPU for its slice of {u1}, and has used {t0}.',
  values: [used, slice],
  atStart: '{who} keeps the CPU: its slice of {u1} is not used up.',
});

const isEarliest = withRunnerUp<[deadline: number]>({
  template: '{who} is eligible, and has the earliest deadline, {t0}.',
  runnerUp: 'has deadline {tf}',
});

export interface EevdfCandidates {
  readonly isEligible: boolean;
  /** The waiting tasks with the earliest virtual deadline: among all of them, and among the eligible ones. */
  readonly earliest: Entry | undefined;
  readonly earliestEligible: Entry | undefined;
}

export function hasEarliestEligibleDeadline(task: Task, deadline: number, candidates: EevdfCandidates): Reason {
  const { isEligible, earliest, earliestEligible: next } = candidates;
  if (next && (!isEligible || next.rank < deadline)) return { template: TOO_LATE, values: [], rival: next.item.pid };
  if (!isEligible) return because('{who} is ahead of its share, but nobody eligible is waiting for the CPU.');
  if (!earliest || earliest.rank > deadline || earliest.item === next?.item)
    return isEarliest(task, deadline, earliest, deadline);
  return {
    template:
      '{who} has the earliest eligible deadline, {t0}. {rival}, with {t1}, is not eligible: it is ahead of its share.',
    values: [deadline, earliest.rank],
    rival: earliest.item.pid,
    tie: next?.rank === deadline ? tieBetween(task, next.item) : undefined,
  };
}

export const finishesSlice = (left: number): Reason => ({
  template: '{who} keeps the CPU until its slice ends at its deadline, and has {u0} of it left.',
  values: [left - 1, left],
  atStart: '{who} keeps the CPU until its slice ends at its deadline, and has {u1} of it left.',
});

export const hasShorterSlice = (slice: number, rival: Task, rivalsSlice: number): Reason => ({
  template: '{who} preempts {rival}: it has the earliest eligible deadline, and a shorter slice, {t0} against {t1}.',
  values: [slice, rivalsSlice],
  rival: rival.pid,
});

const isHighest = withRunnerUp<[waited: number, work: number, ratio: number]>({
  template: '{who} has the highest response ratio: (waited {t0} + work {t1}) / {t1} = {2}.',
  runnerUp: 'has {f}',
  highestWins: true,
});

export const hasHighestRatio = (task: Task, ratio: number, rival: Entry | undefined, waited: number): Reason => ({
  ...isHighest(task, ratio, rival, waited, task.remaining, ratio),
  isTie: rival && rival.rank === ratio,
});
