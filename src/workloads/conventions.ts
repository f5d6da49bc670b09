// Books differ in their conventions, so a report says which decided its answer.

import { withSetting } from '../sched/settings/spec.js';
import type { Choice } from './choose-policies.js';
import type { Run } from './run.js';

export function conventionNotes(run: Run, rerun: (choice: Choice) => Run): string[] {
  const { spec, best } = run;
  const notes = best
    ? [`Under ${spec.type.name} the ${best}est number wins; best=${best === 'low' ? 'high' : 'low'} turns that round.`]
    : [];
  const isLevel = run.tasks.length > 1 && new Set(run.tasks.map(({ priority }) => priority)).size === 1;
  if (best && isLevel) notes.push(`Every job has the same priority, so under ${spec.type.name} only ties decide.`);
  const other = spec.type.settings.ties?.choices?.find((value) => value !== spec.values.ties);
  if (other === undefined) return notes;
  const { averages } = rerun({ text: run.policy, spec: withSetting(spec, 'ties', other) });
  const changed = (['waiting', 'turnaround', 'response'] as const).find(
    (key) => !Object.is(averages[key], run.averages[key]),
  );
  if (changed)
    notes.push(`With ties=${other}, ${spec.type.name}'s average ${changed} would be ${averages[changed].toFixed(2)}.`);
  return notes;
}
