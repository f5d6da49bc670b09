// Reads the flags that say what pennos-sched is to run: the policies, the machine and the modules to load.
import type { Command } from 'commander';
import type { Watchdog } from '../abi/ports.js';
import { type SetupOptions, setupOf } from '../machine/requested-settings.js';
import { POLICIES } from '../sched/policies.js';
import type { PolicyType } from '../sched/policy.js';
import { SETUP_KEYS } from '../sched/settings/setup.js';
import { parseSpec } from '../sched/settings/spec.js';
import { ALL, type PolicyChoice } from '../workloads/choose-policies.js';
import type { SetupChoice } from '../workloads/plan-runs.js';
import type * as Ranges from './range-options.js';
import { asUsage } from './setup-options.js';

export interface RequestOptions extends SetupOptions {
  readonly policy?: string[];
  readonly versus?: string[];
  readonly load?: string[];
}

export interface Request {
  /** All the policies, both built-in and loaded. */
  readonly policies: readonly PolicyType[];
  /** Makes a watchdog for one run. */
  readonly watchdog: () => Watchdog;
  /** What --policy asks for, with a choice for each value of a range. */
  readonly wanted: readonly (PolicyChoice | typeof ALL)[] | undefined;
  /** What the machine's flags ask for: one setup, or one for each value of a range. */
  readonly setups: readonly SetupChoice[];
}

/** The built-in policies cannot loop for ever, so they are not watched. */
const NO_WATCHDOG: Watchdog = { watch: (step) => step(), batch: (ticks) => ticks() };

const isRange = (value: unknown): boolean => typeof value === 'string' && value.includes('..');

/** Exits for wrong usage. `singleRunFlag` is a flag that was given and that works on one run only, such as --explain. */
export async function readRequest(command: Command, options: RequestOptions, singleRunFlag?: string): Promise<Request> {
  const { policy = [], versus = [] } = options;
  const hasRange = [...policy, ...SETUP_KEYS.map((key) => options[key])].some(isRange);
  if (hasRange && singleRunFlag) command.error(`error: ${singleRunFlag} works on one run, so it cannot take a range`);
  if (versus.some(isRange)) command.error("error: a range goes in --policy or a machine's flag, not in --versus");
  const ranges = hasRange ? await loadRanges() : undefined;
  const { policies, watchdog } = await loadPolicies(options.load);
  const choicesIn = (text: string): (PolicyChoice | typeof ALL)[] =>
    /^all$/i.test(text)
      ? [ALL]
      : (ranges?.policiesInRange(text, policies) ?? [{ text, spec: parseSpec(text, policies) }]);
  return asUsage(command, () => ({
    policies,
    watchdog,
    wanted: options.policy?.flatMap(choicesIn),
    setups: ranges?.setupsInRange(options) ?? [{ setup: setupOf(options, true) }],
  }));
}

async function loadRanges(): Promise<typeof Ranges> {
  const { policiesInRange, setupsInRange } = await import('./sched-extras.js');
  return { policiesInRange, setupsInRange };
}

async function loadPolicies(paths: readonly string[] | undefined): Promise<Pick<Request, 'policies' | 'watchdog'>> {
  if (!paths) return { policies: POLICIES, watchdog: () => NO_WATCHDOG };
  const { loadModules, timeLimit, OverrunWatchdog } = await import('./sched-extras.js');
  return { policies: (await loadModules(paths)).policies, watchdog: () => new OverrunWatchdog(timeLimit) };
}
