// Writes the notes under a report, on utilisation bounds, deadlocks and lock protocols.

import type { Protocol } from '../../abi/locks.js';
import { joinWithAnd, printable } from '../../abi/text.js';
import type { Job } from '../../machine/jobs.js';
import { ignoresPriority } from '../../sched/settings/spec.js';
import type { Run } from '../run.js';
import { SWITCHING } from '../schedule.js';

const MOST_LISTED = 5;

const firstFew = (sentences: readonly string[], noun: string): string[] =>
  sentences.length > MOST_LISTED
    ? [...sentences.slice(0, MOST_LISTED), `${sentences.length} ${noun} in all.`]
    : [...sentences];

/** Compares the tasks' utilisation with Liu and Layland's bound for the policy. */
export function boundNotes(run: Run): string[] {
  const { tasks, spec } = run;
  const periodic = tasks.filter(({ period }) => period !== undefined);
  if (periodic.length === 0) return [];
  const utilisation = periodic.reduce((sum, { burst, period = 1 }) => sum + burst / period, 0);
  const opening = `The tasks' utilisation is ${utilisation.toFixed(3)}`;
  const { name, needsDeadlines } = spec.type;
  if (!needsDeadlines) return [`${opening}.`];
  const bound = name === 'rm' ? periodic.length * (2 ** (1 / periodic.length) - 1) : 1;
  const unmet = unmetAssumptions(run);
  const caveat =
    run.verdict?.isSchedulable === undefined
      ? "Exceeding rm's bound does not prove a miss."
      : 'The bound is sufficient, but not necessary.';
  const comparison = utilisation > bound ? `They are above it. ${caveat}` : 'They are within it.';
  return [
    `${opening}; ${name}'s bound on one CPU is ${bound.toFixed(3)}.`,
    ...(name === 'rm' ? [comparison] : []),
    ...(unmet.length > 0 ? [`The bound does not hold here: it assumes ${joinWithAnd(unmet)}.`] : []),
  ];
}

function unmetAssumptions({ tasks, cpus, lockSpans, spec }: Run): string[] {
  const sleeps = ({ ioEvery, ioTime, steps = [] }: Job): boolean =>
    (ioEvery > 0 && ioTime > 0) || steps.some(({ kind }) => kind === 'io');
  const isUnmet = {
    'deadlines equal to periods': tasks.some(({ period, deadline = period }) => period && deadline !== period),
    'that every task has a period': tasks.some(({ period }) => !period),
    'free switches': cpus.some((ticks) => ticks.includes(SWITCHING)),
    'one CPU': cpus.length > 1,
    preemption: spec.values.preempt === 'no',
    'no locks': lockSpans !== undefined,
    'no I/O': tasks.some(sleeps),
  };
  return Object.entries(isUnmet).flatMap(([assumption, fails]) => (fails ? assumption : []));
}

export function lockNotes({ deadlocks, stuck }: Run): string[] {
  const inCycles = new Set(deadlocks.flatMap(({ jobs }) => jobs));
  const cycles = deadlocks.map(({ time, jobs, locks }) => {
    const links = jobs.map(
      (job, at) => `${job} waits for ${locks[(at + 1) % jobs.length]}, held by ${jobs[(at + 1) % jobs.length]}`,
    );
    return `Deadlock at ${time}: ${links.join('; ')}.`;
  });
  const others = stuck
    .filter(({ job }) => !inCycles.has(job))
    .map(({ job, lock }) => `${job} still waits for ${lock} at the end.`);
  return [...firstFew(cycles, 'deadlocks'), ...firstFew(others, 'other jobs still wait')].map(printable);
}

/** Warns that priority inheritance or a ceiling has no effect under a policy that ignores priorities. */
export function protocolNotes(runs: readonly Run[]): string[] {
  const affected = runs.filter(
    ({ lockSpans, protocol, spec }) => lockSpans && protocol !== 'plain' && ignoresPriority(spec),
  );
  const names = [...new Set(affected.map(({ spec }) => spec.type.name))];
  return affected[0] ? [ignoredProtocolNote(names, affected[0].protocol)] : [];
}

export const ignoredProtocolNote = (policies: readonly string[], protocol: Protocol): string =>
  `${joinWithAnd(policies)} ${policies.length > 1 ? 'ignore' : 'ignores'} priorities, so ${protocol} lends in vain; use the policy priority.`;
