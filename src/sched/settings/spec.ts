// Parses a "spec", the text that names a policy and its settings, as in `rr:quantum=2`.

import type { PolicySummary } from '../../abi/syscalls.js';
import { printable } from '../../abi/text.js';
import { ticksPerUnitFor } from '../../abi/time-scale.js';
import type { Urgency } from '../../events/urgency.js';
import { POLICIES } from '../policies.js';
import type { PolicyType } from '../policy.js';
import type { Conventions, PriorityEnd } from './conventions.js';
import { formatValue, type Value } from './settings.js';

export const DEFAULT_POLICY = 'pennos';

export class SpecError extends Error {}

export interface Spec {
  readonly type: PolicyType;
  readonly values: Readonly<Record<string, Value>>;
  /** The settings that were written, and not left to their defaults. */
  readonly given: ReadonlySet<string>;
  /** The spec with its default settings filled in, such as `rr:quantum=2,ties=arrival`. */
  readonly text: string;
}

export function parseSpec(source: string, policies = POLICIES): Spec {
  const [, name = '', rest = ''] = /^\s*([^:\s]*)\s*:?(.*)$/s.exec(source.toLowerCase()) ?? [];
  const type = policies.find((policy) => policy.name.toLowerCase() === name);
  if (!type) {
    const names = policies.map((policy) => policy.name).join(', ');
    throw new SpecError(`unknown policy '${printable(name)}'; choose from ${names}`);
  }
  const written: Record<string, Value> = {};
  // PowerShell turns commas into spaces.
  for (const assignment of rest.replace(/\s*=\s*/g, '=').match(/[^\s,]+/g) ?? []) {
    const [key = '', ...value] = assignment.split('=');
    written[key] = parseSetting(type, key, value.join('='));
  }
  return specOf(type, written);
}

export function withSetting({ type, values, given }: Spec, key: string, value: Value): Spec {
  return specOf(type, { ...Object.fromEntries([...given].map((each) => [each, values[each] ?? ''])), [key]: value });
}

export function listPolicies(policies = POLICIES): PolicySummary[] {
  return policies.map(({ name, summary, settings }) => ({
    name,
    summary,
    settings: Object.entries(settings)
      .map(([key, { initial }]) => `${key}=${formatValue(initial)}`)
      .join(','),
  }));
}

export function timesIn({ type, values }: Spec): number[] {
  const times: number[] = [];
  const collect = (time: number): number => {
    times.push(time);
    return time;
  };
  for (const [key, value] of Object.entries(values)) type.settings[key]?.withTimes?.(value, collect);
  return times;
}

export const bestEndOf = ({ values, given }: Spec, { best }: Pick<Conventions, 'best'>): PriorityEnd =>
  given.has('best') ? (values.best as PriorityEnd) : best;

export const urgencyUnder = ({ type, values }: Spec): Urgency | undefined => type.urgency?.(values);

/** Says whether priority inheritance has no effect. A loaded policy sees priorities, so it may use them. */
export const ignoresPriority = ({ type }: Spec): boolean =>
  !type.usesPriority && !type.urgency && POLICIES.includes(type);

/** Converts the settings' times to ticks, for the policy. Throws if a time falls between two ticks. */
export function valuesInTicks(spec: Spec, conventions: Conventions): Spec['values'] {
  const { ticksAUnit } = conventions;
  const entries = Object.entries(spec.values).map(([key, value]) => {
    const inTicks = (time: number): number => wholeTicks(time, ticksAUnit, `${spec.type.name}: ${key}=${time}`);
    if (key === 'best') return [key, bestEndOf(spec, conventions)];
    return [key, spec.type.settings[key]?.withTimes?.(value, inTicks) ?? value];
  });
  return Object.fromEntries(entries);
}

export function wholeTicks(time: number, ticksAUnit: number, what: string): number {
  if (ticksAUnit % ticksPerUnitFor([time]) === 0) return Math.round(time * ticksAUnit);
  throw new SpecError(`${what} is no whole number of ticks, which are ${1 / ticksAUnit} long here`);
}

function specOf(type: PolicyType, written: Spec['values']): Spec {
  const defaults = Object.fromEntries(Object.entries(type.settings).map(([key, { initial }]) => [key, initial]));
  const derived = type.deriveSettings?.(written) ?? {};
  if (typeof derived === 'string') throw new SpecError(`${type.name}: ${derived}`);
  const values = { ...defaults, ...written, ...derived } as Spec['values'];
  const given = new Set(Object.keys(written));
  const shown = Object.entries(values).filter(([key]) => given.has(key) || !type.settings[key]?.isQuiet);
  const settings = shown.map(([key, value]) => `${key}=${formatValue(value)}`).join(',');
  return { type, values, given, text: settings ? `${type.name}:${settings}` : type.name };
}

function parseSetting(type: PolicyType, key: string, text: string): Value {
  const setting = Object.hasOwn(type.settings, key) ? type.settings[key] : undefined;
  if (!setting) {
    const valid = Object.keys(type.settings).join(', ') || 'none';
    throw new SpecError(`${type.name} has no setting '${printable(key)}'; it has ${valid}`);
  }
  const value = setting.parse(text);
  if (value === undefined) throw new SpecError(`${type.name}: ${key} is ${setting.expects}, not '${printable(text)}'`);
  return value;
}
