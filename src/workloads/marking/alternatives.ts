// Lists the changes to a problem that might explain a wrong answer, the simplest first.

import { PROTOCOLS } from '../../abi/locks.js';
import { POLICIES } from '../../sched/policies.js';
import type { PolicyType } from '../../sched/policy.js';
import type { Value } from '../../sched/settings/settings.js';
import type { Setup } from '../../sched/settings/setup.js';
import { parseSpec, type Spec, withSetting } from '../../sched/settings/spec.js';
import type { PolicyChoice } from '../choose-policies.js';
import type { Table } from '../tables/table.js';
import { hasDeadlines, type RunOptions, usesLocks } from '../workload.js';

export type Problem = PolicyChoice & RunOptions;

interface Alternative {
  /** The change, as a user would ask for it. */
  readonly change: string;
  /** Throws a SpecError if the change does not go with the other settings. */
  readonly problem: () => Problem;
}

const QUANTA_TRIED = [1, 2, 3, 4, 5, 6, 8, 10];
/** Policies that are not named here come after these, in the order of the list of policies. */
const SIMPLEST_FIRST = ['fcfs', 'sjf', 'srtf', 'rr', 'priority', 'ljf', 'lrtf', 'hrrn', 'rm', 'edf'];

function rankOf({ name }: PolicyType): number {
  return SIMPLEST_FIRST.includes(name) ? SIMPLEST_FIRST.indexOf(name) : SIMPLEST_FIRST.length;
}

/**
 * The smallest slip is to break a tie the other way, and the next is to run the jobs as they come.
 * Then come the policy's own settings, the machine's, and the other policies. Estimated bursts are the least likely.
 */
export function alternativesTo(problem: Problem, { jobs }: Table): Alternative[] {
  const { spec, setup = {} } = problem;
  const ownSettings = (wanted: (key: string) => boolean): Alternative[] =>
    settingsToTry(spec)
      .filter(([key]) => wanted(key))
      .map(([key, value]) => ({
        change: `${key}=${value}`,
        problem: () => ({ ...problem, spec: withSetting(spec, key, value) }),
      }));
  const withSetup = (change: string, part: Partial<Setup>): Alternative => ({
    change,
    problem: () => ({ ...problem, setup: { ...setup, ...part } }),
  });
  const withPolicy = (text: string): Alternative => ({
    change: `--policy ${text}`,
    problem: () => ({ ...problem, spec: parseSpec(text) }),
  });
  const firstSwitch =
    setup.firstSwitch === 'yes'
      ? withSetup('no --first-switch', { firstSwitch: 'no' })
      : withSetup('--first-switch', { firstSwitch: 'yes' });
  // A policy that draws lots could match only by chance.
  const policies = POLICIES.filter((type) => !('seed' in type.settings) && (!type.needsDeadlines || hasDeadlines(jobs)))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap(({ name }) => [name, ...commonVariants(name)])
    .map(withPolicy);
  return [
    ...ownSettings((key) => key === 'ties'),
    ...policies.slice(0, 1),
    ...ownSettings((key) => key !== 'ties' && key !== 'by'),
    ...(setup.switchCost ? [firstSwitch] : []),
    ...(usesLocks(jobs) ? PROTOCOLS.map((locks) => withSetup(`--locks ${locks}`, { locks })) : []),
    ...policies.slice(1),
    ...ownSettings((key) => key === 'by' && !spec.given.has('alpha') && !spec.given.has('guess')),
  ];
}

function commonVariants(name: string): string[] {
  if (name === 'rr') return QUANTA_TRIED.map((quantum) => `rr:quantum=${quantum}`);
  return name === 'priority' ? ['priority:preempt=no'] : [];
}

function settingsToTry({ type, values }: Spec): [string, Value][] {
  const choices = Object.entries(type.settings).flatMap(([key, { choices = [] }]) =>
    choices.map((value): [string, Value] => [key, value]),
  );
  const quanta = typeof values.quantum === 'number' ? QUANTA_TRIED : [];
  return [...choices, ...quanta.map((value): [string, Value] => ['quantum', value])];
}
