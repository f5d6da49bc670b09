// Finds where the policy, the machine or the lock protocol was changed in the middle of a schedule.
import { plural } from '../../../abi/text.js';
import type { View } from '../../history/view.js';
import { formatTickTime, withoutDefaults } from '../../sentences/describe.js';
import type { TimedEvent } from './timeline-view.js';

export interface SettingChange {
  readonly tick: number;
  /** What holds from then on, such as `srtf` or `inherit locks`. */
  readonly to: string;
}

export function settingChanges({ timeline }: Pick<View, 'timeline'>): SettingChange[] {
  const { settings } = timeline;
  const byTick = new Map<number, string[]>();
  for (const [index, { tick, event }] of settings.entries()) {
    const before = settings.findLast((each, at) => at < index && each.event.type === event.type)?.event;
    if (tick > timeline.start) byTick.set(tick, [...(byTick.get(tick) ?? []), ...describeChange(before, event)]);
  }
  // Choosing the same policy again starts it afresh, and so can change the schedule too.
  return [...byTick].map(([tick, words]) => ({ tick, to: words.at(-1) ?? 'a fresh start of the policy' }));
}

function describeChange(before: TimedEvent['event'] | undefined, event: TimedEvent['event']): string[] {
  if (JSON.stringify(before) === JSON.stringify(event)) return [];
  if (event.type === 'protocol') return [`${event.protocol} locks`];
  if (event.type !== 'policy') return [];
  const old = before?.type === 'policy' ? before.policy : undefined;
  if (old?.spec !== event.policy.spec) return [withoutDefaults(event.policy.spec)];
  return [old.cpus === event.policy.cpus ? 'other settings' : plural(event.policy.cpus, 'CPU')];
}

/** Returns a warning if a setting was changed during a workload, since its results then belong to no one policy. */
export function mixedResultWarning(view: Pick<View, 'timeline' | 'processes'>): string | undefined {
  const { workload, workloadIsDone, endedJobs } = view.processes;
  if (!workload) return undefined;
  const lastEnd = endedJobs.reduce((last, { times }) => Math.max(last, times.completion ?? 0), 0);
  const end = workload.until ? workload.start + workload.until : lastEnd;
  const [first, ...others] = settingChanges(view).filter(({ tick }) => !workloadIsDone || tick < end);
  if (!first) return undefined;
  const more = others.length > 0 ? `, and ${others.length} more later` : '';
  return `This result is mixed: there was a switch to ${first.to} at time ${formatTickTime(view, first.tick)}${more}.`;
}
