// Notes on the settings that textbooks disagree about: which priority number wins, and how ties are broken.

import { withSetting } from '../../sched/settings/spec.js';
import type { PolicyChoice } from '../choose-policies.js';
import type { Run } from '../run.js';
import { titleOf } from './table.js';

/** Runs the table again as it ran for `run`, but under another policy. */
type Rerun = (choice: PolicyChoice, run: Run) => Run;

export function settingNotes(run: Run, rerun: Rerun): string[] {
  return [...priorityNotes(run), ...tieNotes(run, rerun)];
}

/** The notes on all the runs of a report. Only the first run of a range that ties affect gets a note on them. */
export function allSettingNotes(runs: readonly Run[], rerun: Rerun): string[] {
  const notedSeries = new Set<string | undefined>();
  const notes = runs.flatMap((run) => {
    if (run.point && notedSeries.has(run.point.series)) return [];
    const own = settingNotes(run, rerun);
    if (own.length > priorityNotes(run).length) notedSeries.add(run.point?.series);
    return own;
  });
  return [...new Set(notes)];
}

function priorityNotes({ spec: { type }, best, tasks }: Run): string[] {
  if (!best) return [];
  const allEqual = tasks.length > 1 && new Set(tasks.map(({ priority }) => priority)).size === 1;
  return [
    `Under ${type.name} the ${best}est number wins; best=${best === 'low' ? 'high' : 'low'} turns that round.`,
    ...(allEqual ? [`Every job has the same priority, so under ${type.name} only ties decide.`] : []),
  ];
}

/** Runs the table again with the other rule for ties, and reports the first average that changes. */
function tieNotes(run: Run, rerun: Rerun): string[] {
  const { spec } = run;
  const rules = spec.type.settings.ties?.choices ?? [];
  const other = rules.find((rule) => rule !== spec.values.ties);
  // A second run doubles the time, so it is skipped when the rule had nothing to decide.
  const cannotDiffer = rules.includes('preempted') && !run.hasQueueTie;
  if (other === undefined || cannotDiffer) return [];
  const { averages } = rerun({ text: run.policy, spec: withSetting(spec, 'ties', other) }, run);
  const keys = ['waiting', 'turnaround', 'response'] as const;
  const changed = keys.find((key) => !Object.is(averages[key], run.averages[key]));
  if (!changed) return [];
  const subject = `${run.title || run.point ? titleOf(run) : spec.type.name}'s average ${changed}`;
  return [`With ties=${other}, ${subject} would be ${averages[changed].toFixed(2)}.`];
}
