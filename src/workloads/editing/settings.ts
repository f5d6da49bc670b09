// Lists the settings beside a draft's jobs: the policy and its own settings, the rivals, the machine and the end.

import { POLICIES } from '../../sched/policies.js';
import type { PolicyType } from '../../sched/policy.js';
import { formatValue, type Setting, time } from '../../sched/settings/settings.js';
import { SETUP_KEYS, SETUP_SETTINGS, type SetupKey, setupFlagName } from '../../sched/settings/setup.js';
import { DEFAULT_POLICY } from '../../sched/settings/spec.js';
import type { Draft } from './draft.js';
import { OF_POLICY, RIVAL_KEYS, specOrNothing } from './setting-texts.js';

export interface SettingRow {
  readonly key: string;
  readonly label: string;
  readonly value: string;
  readonly isIndented: boolean;
}

const LABELS: Readonly<Record<SetupKey, string>> = {
  cpus: 'CPUs',
  queues: 'Queues',
  steal: 'Stealing',
  switchCost: 'Switch cost',
  firstSwitch: 'First switch',
  migrationCost: 'Migration cost',
  locks: 'Locks',
};

/** What the user typed for a setting. It is '' if the setting is left to its default. */
export const typed = ({ settings }: Draft, key: string): string => settings[key]?.trim() ?? '';

const policyName = (draft: Draft): string => typed(draft, 'policy') || DEFAULT_POLICY;

function policyTypeOf(draft: Draft, policies = POLICIES): PolicyType | undefined {
  return policies.find(({ name }) => name.toLowerCase() === policyName(draft).toLowerCase());
}

const ownKeys = (draft: Draft, policies?: readonly PolicyType[]): string[] =>
  Object.keys(policyTypeOf(draft, policies)?.settings ?? {}).map((name) => OF_POLICY + name);

/** The keys of the policy's own settings that the user has filled in. */
export const givenKeys = (draft: Draft, policies?: readonly PolicyType[]): string[] =>
  ownKeys(draft, policies).filter((key) => typed(draft, key));

/** The policy with its settings, as `--policy` takes it. */
export function policyText(draft: Draft, policies?: readonly PolicyType[]): string {
  const given = givenKeys(draft, policies).map((key) => `${key.slice(OF_POLICY.length)}=${typed(draft, key)}`);
  return given.length > 0 ? `${policyName(draft)}:${given.join(',')}` : policyName(draft);
}

/** Says which values the key takes. The policy's name and the rivals have no such rule. */
export function settingAt(draft: Draft, key: string, policies?: readonly PolicyType[]): Setting | undefined {
  if (key === 'until') return time(1);
  if (key.startsWith(OF_POLICY)) return policyTypeOf(draft, policies)?.settings[key.slice(OF_POLICY.length)];
  const setupKey = SETUP_KEYS.find((each) => setupFlagName(each) === key);
  return setupKey && SETUP_SETTINGS[setupKey];
}

/** The value that applies while nothing is typed. Some follow from the table or from other settings. */
export function defaultOf(draft: Draft, key: string, policies?: readonly PolicyType[]): string {
  if (key === 'policy') return DEFAULT_POLICY;
  const setting = settingAt(draft, key, policies);
  if (!setting || key === 'until') return '';
  if (key === `${OF_POLICY}best` && draft.best) return draft.best;
  if (key === 'queues' && (Number(typed(draft, 'steal')) > 0 || hasAffinity(draft))) return 'per-cpu';
  const spec = key.startsWith(OF_POLICY) ? specOrNothing(policyText(draft, policies), policies) : undefined;
  return formatValue(spec?.values[key.slice(OF_POLICY.length)] ?? setting.initial);
}

function hasAffinity({ columns, rows }: Draft): boolean {
  const at = columns.indexOf('affinity');
  return at >= 0 && rows.some((row) => /\d/.test(row[at] ?? ''));
}

export function settingRows(draft: Draft, policies?: readonly PolicyType[]): SettingRow[] {
  const row = (key: string, label: string, isIndented = false): SettingRow => ({
    key,
    label,
    value: typed(draft, key) || defaultOf(draft, key, policies),
    isIndented,
  });
  const firstFree = RIVAL_KEYS.find((key) => !typed(draft, key));
  return [
    row('policy', 'Policy'),
    ...ownKeys(draft, policies).map((key) => row(key, key.slice(OF_POLICY.length), true)),
    ...RIVAL_KEYS.filter((key) => typed(draft, key) || key === firstFree).map((key) => row(key, 'Against')),
    ...SETUP_KEYS.map((key) => row(setupFlagName(key), LABELS[key])),
    row('until', 'Until'),
  ];
}
