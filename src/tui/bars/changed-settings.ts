// Lists for the header the settings that differ from their defaults.
import { type Span, span, strong } from '../../text/line.js';
import type { View } from '../history/view.js';
import type { Controls } from '../input/controls.js';
import { formatDuration, withoutDefaults } from '../sentences/describe.js';

/** The policy is always listed, and comes first. */
export function changedSettings({ playback: { view, race }, stepper }: Pick<Controls, 'playback' | 'stepper'>): Span[] {
  const { spec, cpus, perCpu, steal, switchCost, firstSwitch, migrationCost } = view.scheduler.policy;
  const { protocol } = view.locks;
  const texts = [
    race ? 'race' : withoutDefaults(spec),
    cpus > 1 && `${cpus} CPUs`,
    perCpu && 'per-CPU queues',
    steal && `steal every ${formatDuration(view, steal)}`,
    switchCost && `switch cost ${formatDuration(view, switchCost)}`,
    firstSwitch && 'first switch too',
    migrationCost && `migration cost ${formatDuration(view, migrationCost)}`,
    protocol !== 'plain' && `locks: ${protocol}`,
    (stepper.size === 'decision' || stepper.defaultSize === 'decision') && `by ${stepper.size}`,
  ];
  const settings = texts.flatMap((text) => (text ? span(text) : []));
  return view.disk.readOnly ? [...settings, strong('read-only disk', 'warn')] : settings;
}

/** The policy with its defaults spelled out, or with the shares of its queues. */
export function wholePolicy({ scheduler: { policy } }: View): string {
  const shares = policy.queues.map((_, queue) => policy.wheel?.filter((slot) => slot === queue).length);
  return policy.wheel ? `${policy.spec.split(':')[0]} ${shares.join(':')}` : policy.spec;
}
