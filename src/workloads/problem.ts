// Defines a problem: a table of jobs, the policy and machine that run it, and the rivals that it is compared with.

import { printable } from '../abi/text.js';
import type { PolicyType } from '../sched/policy.js';
import { formatValue } from '../sched/settings/settings.js';
import {
  changedSetup,
  DEFAULT_SETUP,
  parseSetup,
  SETUP_KEYS,
  type Setup,
  setupFlagName,
} from '../sched/settings/setup.js';
import { parseSpec, type Spec, SpecError } from '../sched/settings/spec.js';
import type { PolicyChoice } from './choose-policies.js';
import type { Table } from './tables/table.js';
import { titlesOf } from './titles.js';

export const MAX_RIVALS = 3;

export interface Problem {
  readonly table: Table;
  readonly policy: string;
  /** Each says how a rival differs from the first run, as in `srtf`, `cpus=2` or `rr:quantum=1,switch-cost=1`. */
  readonly rivals: readonly string[];
  readonly setup: Partial<Setup>;
  readonly until?: number;
}

/** One of a problem's runs: the first, or a rival. */
export interface Contender extends PolicyChoice {
  /** The problem's setup, with a rival's changes. */
  readonly setup: Partial<Setup>;
  /** Names what differs between the runs, such as `locks=inherit`. */
  readonly title: string;
}

/** Returns a rival's policy and its changes to the setup. A rival that names no policy has the first run's. */
export function parseRival(
  text: string,
  first: Spec,
  policies?: readonly PolicyType[],
): { spec: Spec; setup: Partial<Setup> } {
  // PowerShell turns commas into spaces.
  const words: string[] =
    text
      .toLowerCase()
      .replace(/\s*=\s*/g, '=')
      .match(/[^\s,:]+/g) ?? [];
  if (words.length === 0) throw new SpecError('a rival is a policy or a setting, such as srtf or cpus=2');
  const name = words.find((word) => !word.includes('=') && !setupKeyNamed(word));
  const base = name === undefined ? first : parseSpec(name, policies);
  const setup: Partial<Setup> = {};
  const assignments: string[] = [];
  for (const word of words.filter((_, index) => index !== words.indexOf(name ?? ''))) {
    const [setting = '', ...value] = word.split('=');
    const key = setupKeyNamed(setting);
    if (Object.hasOwn(base.type.settings, setting)) assignments.push(word);
    else if (key) Object.assign(setup, parseSetup(key, value.join('=')));
    else throw unknownSetting(base.type, setting);
  }
  // This throws if the changes contradict each other.
  changedSetup(DEFAULT_SETUP, setup);
  return { spec: parseSpec(asWritten(base, assignments), policies), setup };
}

/** The first run, and then the rivals. Throws a SpecError if one of them cannot be read. */
export function contendersOf(problem: Problem, policies?: readonly PolicyType[]): Contender[] {
  if (problem.rivals.length > MAX_RIVALS) throw new SpecError(`a race has at most ${MAX_RIVALS} rivals`);
  const first = { text: problem.policy, spec: parseSpec(problem.policy, policies), setup: problem.setup };
  const rivals = problem.rivals.map((text) => {
    const { spec, setup } = parseRival(text, first.spec, policies);
    return { text: asWritten(spec), spec, setup: overruled(first.setup, setup) };
  });
  const runs = [first, ...rivals];
  const titles = titlesOf(runs.map(({ spec, setup }) => ({ policy: spec.text, setup })));
  return runs.map((run, index) => ({ ...run, title: titles[index] ?? '' }));
}

/** Applies the changes, and drops what they contradict: work stealing cannot go with a shared queue. */
export function overruled(setup: Partial<Setup>, changes: Partial<Setup>): Partial<Setup> {
  const merged = { ...setup, ...changes };
  if (!merged.steal || merged.queues !== 'shared') return merged;
  return changes.steal ? { ...merged, queues: 'per-cpu' } : { ...merged, steal: 0 };
}

/** Spells a policy with only the settings that were written for it, and then any further ones. */
function asWritten({ type, given, values }: Spec, further: readonly string[] = []): string {
  const settings = [...[...given].map((key) => `${key}=${formatValue(values[key] ?? '')}`), ...further];
  return settings.length > 0 ? `${type.name}:${settings}` : type.name;
}

const setupKeyNamed = (name: string): keyof Setup | undefined => SETUP_KEYS.find((key) => setupFlagName(key) === name);

function unknownSetting({ name, settings }: PolicyType, setting: string): SpecError {
  const own = Object.keys(settings).join(', ') || 'none';
  const machine = SETUP_KEYS.map(setupFlagName).join(', ');
  return new SpecError(`${name} has no setting '${printable(setting)}'; it has ${own}, and the machine has ${machine}`);
}
