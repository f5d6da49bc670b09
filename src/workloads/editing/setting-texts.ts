// Writes a problem's settings as the texts that a draft holds, each under its key.

import type { PolicyType } from '../../sched/policy.js';
import { formatValue } from '../../sched/settings/settings.js';
import { SETUP_KEYS, setupFlagName } from '../../sched/settings/setup.js';
import { parseSpec, type Spec, SpecError } from '../../sched/settings/spec.js';
import { MAX_RIVALS, type Problem } from '../problem.js';

type Texts = Record<string, string>;

/** The key of a policy's own setting starts with this. */
export const OF_POLICY = 'policy.';

export const RIVAL_KEYS = Array.from({ length: MAX_RIVALS }, (_, index) => `versus.${index + 1}`);

export function specOrNothing(text: string, policies?: readonly PolicyType[]): Spec | undefined {
  try {
    return parseSpec(text, policies);
  } catch (error) {
    if (error instanceof SpecError) return undefined;
    throw error;
  }
}

/** Splits a text such as `rr:quantum=3` into the name and its settings. One that cannot be read stays whole. */
export function policySettings(text: string, policies?: readonly PolicyType[]): Texts {
  const spec = specOrNothing(text, policies);
  if (!spec) return { policy: text };
  const given = [...spec.given].map((name) => [OF_POLICY + name, formatValue(spec.values[name] ?? '')]);
  return { policy: spec.type.name, ...Object.fromEntries(given) };
}

export function settingsOf({ policy, rivals, setup, until }: Problem, policies?: readonly PolicyType[]): Texts {
  const values = [
    ...RIVAL_KEYS.map((key, index) => [key, rivals[index]]),
    ...SETUP_KEYS.map((key) => [setupFlagName(key), setup[key]]),
    ['until', until],
  ];
  const given = values.filter(([, value]) => value !== undefined).map(([key, value]) => [key, String(value)]);
  return { ...policySettings(policy, policies), ...Object.fromEntries(given) };
}
