// Puts into words whether a run meets its deadlines, and how that is known.

import { printable } from '../../abi/text.js';
import type { Verdict } from '../analysis/verdict.js';
import type { Miss } from '../figures/meter.js';
import { firstOf } from '../figures/packed-list.js';
import type { Run } from '../run.js';
import { lengthOf } from '../schedule.js';

const MOST_LISTED = 5;

type Reasons = Partial<Record<NonNullable<Verdict['proof']>, string>>;

const PROOFS_OF_SUCCESS: Reasons = {
  utilisation: 'their utilisation is at most 1',
  'response times': 'response-time analysis proves it',
  'processor demand': 'the processor-demand test proves it',
  repetition: 'the schedule repeats with the hyperperiod',
};

const PROOFS_OF_FAILURE: Reasons = {
  utilisation: 'they need more time than the CPUs have',
  'response times': 'a response time exceeds its deadline',
  'processor demand': 'more work falls due than there is time for',
};

const endOf = (run: Run): number => lengthOf(run) / run.ticksAUnit;

const describeMiss = ({ job, release, deadline }: Miss): string =>
  `${printable(job)}, released at ${release}, misses its deadline at ${deadline}.`;

/** The verdict as full sentences, for the text report. */
export function verdictNotes(run: Run): string[] {
  const { verdict, missList } = run;
  if (!verdict || !missList) return [];
  const { isSchedulable, proof, firstMiss, checkedUntil } = verdict;
  if (isSchedulable === undefined)
    return [`No deadline is missed up to time ${checkedUntil}. Nothing is proved beyond that.`];
  if (isSchedulable) {
    const reason = proof && PROOFS_OF_SUCCESS[proof];
    return ['No deadline is missed.', ...(reason ? [`The tasks are schedulable: ${reason}.`] : [])];
  }
  const reason = proof && PROOFS_OF_FAILURE[proof];
  const because = reason ? [`The tasks are not schedulable: ${reason}.`] : [];
  if (missList.length > 0) {
    const inAll = missList.length > MOST_LISTED ? [`${missList.length} deadlines are missed in all.`] : [];
    return [...firstOf(missList, MOST_LISTED).map(describeMiss), ...inAll, ...because];
  }
  return firstMiss
    ? [`The run ends at ${endOf(run)}, before the first miss:`, describeMiss(firstMiss), ...because]
    : [`The first miss comes after time ${checkedUntil}.`, ...because];
}

/** The verdict in a few words, for a comparison, a slide or the dashboard. */
export function shortVerdict({ isSchedulable, proof, firstMiss, checkedUntil }: Verdict): string {
  if (firstMiss) return `${printable(firstMiss.job)} misses its deadline at ${firstMiss.deadline}`;
  if (isSchedulable === undefined) return `no miss up to ${checkedUntil}, unproved beyond`;
  if (!isSchedulable) return `not schedulable, with a miss after ${checkedUntil}`;
  return proof === 'completion' ? 'every deadline is met' : 'schedulable';
}

/** The short verdict, with a remark if the first miss comes after the end of the run. */
export function verdictOfRun(run: Run): string | undefined {
  const missesLater = run.verdict?.firstMiss && run.missList?.length === 0;
  return run.verdict && `${shortVerdict(run.verdict)}${missesLater ? ', after this run' : ''}`;
}

export const shortenedNote = (end: number): string =>
  `The hyperperiod is too long to run, so the run ends at ${end} (see --until).`;

export const shortenedNotes = (runs: readonly Run[]): string[] => [
  ...new Set(runs.filter(({ isShortened }) => isShortened).map((run) => shortenedNote(endOf(run)))),
];
