// Turns a range in one of pennos-sched's flags, as in `--policy rr:quantum=1..7` or `--cpus 1..4`, into its values.

import { type SetupOptions, setupOf } from '../machine/requested-settings.js';
import type { PolicyType } from '../sched/policy.js';
import { SETUP_KEYS, setupFlagName } from '../sched/settings/setup.js';
import { parseSpec } from '../sched/settings/spec.js';
import type { PolicyChoice } from '../workloads/choose-policies.js';
import type { SetupChoice } from '../workloads/plan-runs.js';
import { parseRange, rangeInSpec, twoRanges } from '../workloads/range.js';

/** A choice for each value of the range in the text of a --policy, if it has one. */
export function policiesInRange(text: string, policies: readonly PolicyType[]): PolicyChoice[] | undefined {
  const found = rangeInSpec(text);
  return found?.specs.map((each, index) => ({
    text: each,
    spec: parseSpec(each, policies),
    point: { ...found.range, index, series: text },
  }));
}

/** A setup for each value of the range in the machine's flags, if they have one. */
export function setupsInRange(options: SetupOptions & { readonly policy?: string[] }): SetupChoice[] | undefined {
  const [key, second] = SETUP_KEYS.filter((each) => String(options[each]).includes('..'));
  if (!key) return undefined;
  const flag = (each: typeof key): string => `--${setupFlagName(each)} ${options[each]}`;
  const other = second ? flag(second) : options.policy?.find((text) => text.includes('..'));
  if (other) throw twoRanges(other, flag(key));
  const range = parseRange(setupFlagName(key), String(options[key]));
  return range.values.map((value, index) => ({
    setup: setupOf({ ...options, [key]: value }, true),
    point: { ...range, index },
  }));
}
