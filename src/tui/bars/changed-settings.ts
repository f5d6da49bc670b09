// Lists for the header the settings that differ from their defaults.
import { type Span, span, strong } from '../../text/line.js';
import type { View } from '../history/view.js';
import type { Controls } from '../input/controls.js';
import { formatDuration, withoutDefaults } from '../sentences/describe.js';

/** The policy is always listed, and comes first. A race lists only what all its machines have in common. */
export function changedSettings({ playback: { view, race }, stepper }: Pick<Controls, 'playback' | 'stepper'>): Span[] {
  const machines = (race?.viewsAtTimeOf(view) ?? []).map(machineSettings);
  const texts = [
    race ? 'race' : withoutDefaults(view.scheduler.policy.spec),
    ...machineSettings(view).filter((text) => machines.every((settings) => settings.includes(text))),
    ...(stepper.size === 'decision' || stepper.defaultSize === 'decision' ? [`by ${stepper.size}`] : []),
  ];
  const settings = texts.map((text) => span(text));
  return view.disk.readOnly ? [...settings, strong('read-only disk', 'warn')] : settings;
}

/** The settings other than the policy that differ from their defaults. */
export function machineSettings(view: View): string[] {
  const { cpus, perCpu, steal, switchCost, firstSwitch, migrationCost } = view.scheduler.policy;
  const { protocol } = view.locks;
  const texts = [
    cpus > 1 && `${cpus} CPUs`,
    perCpu && 'per-CPU queues',
    steal && `steal every ${formatDuration(view, steal)}`,
    switchCost && `switch cost ${formatDuration(view, switchCost)}`,
    firstSwitch && 'first switch too',
    migrationCost && `migration cost ${formatDuration(view, migrationCost)}`,
    protocol !== 'plain' && `locks: ${protocol}`,
  ];
  return texts.flatMap((text) => text || []);
}

/** The policy with its defaults spelled out, or with the shares of its queues. */
export function wholePolicy({ scheduler: { policy } }: View): string {
  const shares = policy.queues.map((_, queue) => policy.wheel?.filter((slot) => slot === queue).length);
  return policy.wheel ? `${policy.spec.split(':')[0]} ${shares.join(':')}` : policy.spec;
}
