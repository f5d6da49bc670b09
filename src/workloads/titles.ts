// Titles the runs of a comparison by what differs between them, in the words that `--versus` takes.

import {
  changedSetup,
  DEFAULT_SETUP,
  SETUP_KEYS,
  type Setup,
  type SetupKey,
  setupFlagName,
} from '../sched/settings/setup.js';
import { listPolicies } from '../sched/settings/spec.js';

interface RunSettings {
  /** The policy with its defaults filled in, such as `rr:quantum=2,ties=arrival`. */
  readonly policy: string;
  readonly setup: Partial<Setup>;
}

/** The policy is left out if it is the same in every run, unless nothing else differs either. */
export function titlesOf(runs: readonly RunSettings[]): string[] {
  const policies = runs.map(({ policy }) => policy);
  const keys = differingKeys(runs.map(({ setup }) => setup));
  const namesPolicy = new Set(policies).size > 1 || keys.length === 0;
  return runs.map(({ policy, setup }) => {
    const whole = changedSetup(DEFAULT_SETUP, setup);
    const settings = keys.map((key) => `${setupFlagName(key)}=${whole[key]}`);
    return [...(namesPolicy ? [policyTitle(policy, policies)] : []), ...settings].join(' ');
  });
}

function differingKeys(partialSetups: readonly Partial<Setup>[]): SetupKey[] {
  const setups = partialSetups.map((setup) => changedSetup(DEFAULT_SETUP, setup));
  // Work stealing turns on per-CPU queues, which then need no mention.
  const queuesFollowSteal = setups.every(({ queues, steal }) => (queues === 'per-cpu') === steal > 0);
  return SETUP_KEYS.filter(
    (key) => new Set(setups.map((setup) => setup[key])).size > 1 && !(key === 'queues' && queuesFollowSteal),
  );
}

function splitPolicy(policy: string): { name: string; settings: string[] } {
  const [name = '', settings] = policy.split(':');
  return { name, settings: settings?.split(',') ?? [] };
}

/** A setting at its default is named only if another run has the same policy with another value for it. */
function policyTitle(policy: string, all: readonly string[]): string {
  const { name, settings } = splitPolicy(policy);
  const defaults =
    listPolicies()
      .find((each) => each.name === name)
      ?.settings.split(',') ?? [];
  const namesakes = all.map(splitPolicy).filter((each) => each.name === name);
  const shown = settings.filter(
    (setting) => !defaults.includes(setting) || namesakes.some((other) => !other.settings.includes(setting)),
  );
  return shown.length > 0 ? `${name}:${shown}` : name;
}
