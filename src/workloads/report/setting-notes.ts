// Notes on the settings that textbooks disagree about: which priority number wins, and how ties are broken.

import { withSetting } from '../../sched/settings/spec.js';
import type { PolicyChoice } from '../choose-policies.js';
import type { Run } from '../run.js';

export function settingNotes(run: Run, rerun: (choice: PolicyChoice) => Run): string[] {
  return [...priorityNotes(run), ...tieNotes(run, rerun)];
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
function tieNotes(run: Run, rerun: (choice: PolicyChoice) => Run): string[] {
  const { spec } = run;
  const rules = spec.type.settings.ties?.choices ?? [];
  const other = rules.find((rule) => rule !== spec.values.ties);
  // A second run doubles the time, so it is skipped when the rule had nothing to decide.
  const cannotDiffer = rules.includes('preempted') && !run.hasQueueTie;
  if (other === undefined || cannotDiffer) return [];
  const { averages } = rerun({ text: run.policy, spec: withSetting(spec, 'ties', other) });
  const keys = ['waiting', 'turnaround', 'response'] as const;
  const changed = keys.find((key) => !Object.is(averages[key], run.averages[key]));
  if (!changed) return [];
  return [`With ties=${other}, ${spec.type.name}'s average ${changed} would be ${averages[changed].toFixed(2)}.`];
}
