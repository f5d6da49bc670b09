// The sentences under a report: bounds, deadlocks and lent priorities.

import type { Protocol } from '../../abi/locks.js';
import { inWords, printable } from '../../abi/text.js';
import type { Job } from '../../machine/jobs.js';
import { ignoresPriority } from '../../sched/settings/spec.js';
import type { Run } from '../run.js';
import { SWITCHING } from '../schedule.js';

const MOST_TOLD = 5;

const firstFew = (sentences: readonly string[], inAll: string): string[] =>
  sentences.length > MOST_TOLD
    ? [...sentences.slice(0, MOST_TOLD), `${sentences.length} ${inAll} in all.`]
    : [...sentences];

/** Liu and Layland's bounds. */
export function boundNotes(run: Run): string[] {
  const { tasks, spec } = run;
  const periodic = tasks.filter(({ period }) => period !== undefined);
  if (periodic.length === 0) return [];
  const load = periodic.reduce((sum, { burst, period = 1 }) => sum + burst / period, 0);
  const asked = `The tasks' utilisation is ${load.toFixed(3)}`;
  const { name, needsDeadlines } = spec.type;
  if (!needsDeadlines) return [`${asked}.`];
  const bound = name === 'rm' ? periodic.length * (2 ** (1 / periodic.length) - 1) : 1;
  const unmet = unmetAssumptions(run);
  const caveat =
    run.verdict?.isSchedulable === undefined
      ? "Exceeding rm's bound does not prove a miss."
      : 'The bound is sufficient, but not necessary.';
  const side = load > bound ? `They are above it. ${caveat}` : 'They are within it.';
  return [
    `${asked}; ${name}'s bound on one CPU is ${bound.toFixed(3)}.`,
    ...(name === 'rm' ? [side] : []),
    ...(unmet.length > 0 ? [`The bound does not hold here: it assumes ${inWords(unmet)}.`] : []),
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

export function lendingNotes(runs: readonly Run[]): string[] {
  const inVain = runs.filter(
    ({ lockSpans, protocol, spec }) => lockSpans && protocol !== 'plain' && ignoresPriority(spec),
  );
  const names = [...new Set(inVain.map(({ spec }) => spec.type.name))];
  return inVain[0] ? [lendsInVain(names, inVain[0].protocol)] : [];
}

export const lendsInVain = (policies: readonly string[], protocol: Protocol): string =>
  `${inWords(policies)} ${policies.length > 1 ? 'ignore' : 'ignores'} priorities, so ${protocol} lends in vain; use the policy priority.`;
