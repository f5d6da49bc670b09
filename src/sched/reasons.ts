// What the policies say about their choices, kept apart so that a policy's file holds only its rule.
// Those that rank by one number share their sentences, in least-first-reasons.ts.

import type { Reason, Sentence } from '../events/reason.js';
import type { Ranked } from './queues/heap.js';
import type { Task } from './task.js';

/** The next best, with its figure. */
type Rival = Pick<Ranked<Task>, 'item' | 'rank'> | undefined;

const because = (template: string, ...values: number[]): Reason => ({ template, values });

/** Makes reasons that go on to name the runner-up and its figure, if there is one. `figure` is as in `has {f}`. */
function comparing<Values extends number[]>(
  template: string,
  figure: string,
  atStart = template,
): (rival: Rival, ...values: Values) => Reason {
  const count = new Set(template.match(/\d(?=\})/g)).size;
  const endedWith = (end: string): Sentence => ({ template: `${template} ${end}`, atStart: `${atStart} ${end}` });
  const alone = endedWith('Nobody else is waiting.');
  const against = endedWith(`The next best, {rival}, ${figure.replace('f}', `${count}}`)}.`);
  return (rival, ...values) => {
    if (!rival) return { template: alone.template, values, atStart: alone.atStart };
    values.push(rival.rank);
    return { template: against.template, values, atStart: against.atStart, rival: rival.item.pid };
  };
}

export const RUNS_AHEAD = because(
  '{who} has only made system calls so far, so like the shell it runs ahead of the policy.',
);

export const CAME_FIRST = because('{who} is at the head of the queue, and runs until it blocks or ends.');

export const wheelPointsAt = (queue: number): Reason =>
  because('The wheel points at Q{0}, and {who} is at its head.', queue);

export const usesQuantum = (used: number, quantum: number): Reason => ({
  template: '{who} is at the head of the queue, and has used {t0} of its quantum of {t1}.',
  values: [used, quantum],
  atStart:
    used === 1
      ? '{who} is at the head of the queue, and gets a quantum of {t1}.'
      : '{who} keeps the CPU: its quantum of {t1} is not used up.',
});

export const leadsLevel = (level: number, quantumLeft: number): Reason => ({
  template: '{who} is first in L{0}, the highest level in use. Quantum left: {t1}.',
  values: [level, quantumLeft],
  atStart: '{who} is first in L{0}, the highest level in use.',
});

export const dropsFrom = (level: number): Reason => ({
  template: '{who} has used up its time in L{0}, and drops to L{1} next.',
  values: [level, level + 1],
  atStart: '{who} is first in L{0}, the highest level in use. After this tick it drops to L{1}.',
});

export const usesQuantumAtLevel = comparing<[level: number, used: number, quantum: number]>(
  '{who}, at level {0}, has used {t1} of its quantum of {t2}.',
  'is at level {f}',
  '{who} is at level {0}, where the quantum is {t2}.',
);

export const heldTheTicket = (ticket: number, among: number, held: number): Reason =>
  because('Ticket {0} of {1} was drawn, one of the {2} that {who} holds.', ticket + 1, among, held);

export const hadLowestPass = comparing<[pass: number, stride: number]>(
  '{who} had the lowest pass, {0}, and adds its stride of {1}.',
  'has {f}',
  '{who} has the lowest pass, {0}, and adds its stride of {1}.',
);

export const hadLeastRuntime = comparing<[before: number, after: number, slice: number]>(
  '{who} had the least vruntime, {t0} (now {t1}), and gets a slice of {t2}.',
  'has vruntime {tf}',
  '{who} has the least vruntime, {t0}, and gets a slice of {t2}.',
);

export const usesSlice = comparing<[used: number, slice: number]>(
  '{who} has used {t0} of its slice of {t1}.',
  'has vruntime {tf}',
  '{who} keeps the CPU: its slice of {t1} is not used up.',
);

const isEarliest = comparing<[deadline: number]>('{who} has the earliest deadline, {t0}.', 'has {tf}');

export function hasEarliestEligibleDeadline(rival: Rival, deadline: number): Reason {
  if (!rival || rival.rank >= deadline) return isEarliest(rival, deadline);
  const template = '{who} has the earliest eligible deadline, {t0}. {rival} has {t1}, but is ahead of its share.';
  return { template, values: [deadline, rival.rank], rival: rival.item.pid };
}

export const HRRN_NEVER_PREEMPTS = because('{who} keeps the CPU: hrrn never preempts.');

const isHighest = comparing<[waited: number, work: number, ratio: number]>(
  '{who} has the highest ratio: ({t0} + {t1}) / {t1} = {2}.',
  'has {f}',
);

export const hasHighestRatio = (rival: Rival, waited: number, work: number, ratio: number): Reason => ({
  ...isHighest(rival, waited, work, ratio),
  isTie: rival && rival.rank === ratio,
});
