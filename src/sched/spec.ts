// A SPEC names a policy and its settings, as in `rr:quantum=2`.
import type { PolicySummary } from '../abi/syscalls.js';
import { printable } from '../abi/text.js';
import { POLICIES } from './policies.js';
import type { PolicyType } from './policy.js';

export const DEFAULT_POLICY = 'pennos';

export class SpecError extends Error {}

export interface Spec {
  readonly type: PolicyType;
  readonly values: Readonly<Record<string, number | string>>;
  /** With every setting spelled out. */
  readonly text: string;
}

export function parseSpec(source: string): Spec {
  const [, name = '', rest = ''] = /^\s*([^:\s]*)\s*:?(.*)$/s.exec(source.toLowerCase()) ?? [];
  const type = POLICIES.find((policy) => policy.name === name);
  if (!type) {
    const names = POLICIES.map((policy) => policy.name).join(', ');
    throw new SpecError(`unknown policy '${printable(name)}'; choose from ${names}`);
  }
  const values = defaultsOf(type);
  // PowerShell turns commas into spaces.
  for (const assignment of rest.replace(/\s*=\s*/g, '=').match(/[^\s,]+/g) ?? []) {
    const [key = '', ...value] = assignment.split('=');
    values[key] = parseSetting(type, key, value.join('='));
  }
  const settings = spellOut(values);
  return { type, values, text: settings ? `${name}:${settings}` : name };
}

export function listPolicies(): PolicySummary[] {
  return POLICIES.map((type) => ({ name: type.name, summary: type.summary, settings: spellOut(defaultsOf(type)) }));
}

function parseSetting(type: PolicyType, key: string, text: string): number | string {
  const setting = Object.hasOwn(type.settings, key) ? type.settings[key] : undefined;
  if (!setting) {
    const valid = Object.keys(type.settings).join(', ') || 'none';
    throw new SpecError(`${type.name} has no setting '${printable(key)}'; it has ${valid}`);
  }
  const value = setting.parse(text);
  if (value === undefined) throw new SpecError(`${type.name}: ${key} is ${setting.expects}, not '${printable(text)}'`);
  return value;
}

function defaultsOf(type: PolicyType): Record<string, number | string> {
  return Object.fromEntries(Object.entries(type.settings).map(([key, setting]) => [key, setting.initial]));
}

function spellOut(values: Spec['values']): string {
  return Object.entries(values)
    .map(([key, value]) => `${key}=${value}`)
    .join(',');
}
