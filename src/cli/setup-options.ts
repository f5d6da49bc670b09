// Defines the flags that set up the simulated machine, such as --cpus and --switch-cost.
import { type Command, Option } from 'commander';
import { type SetupOptions, setupOf } from '../machine/requested-settings.js';
import { MAX_CPUS, SETUP_KEYS, type Setup, type SetupKey, setupFlagName } from '../sched/settings/setup.js';
import { SpecError } from '../sched/settings/spec.js';
import { parseUntil } from '../workloads/workload.js';
import { parseWith } from './shared-options.js';

const FLAGS: Readonly<Record<SetupKey, readonly [value: string, help: string]>> = {
  cpus: [' <N>', `how many CPUs, from 1 to ${MAX_CPUS}`],
  queues: [' <KIND>', 'shared (the default) or per-cpu'],
  steal: [' <N>', 'every N, an idle CPU takes a waiting job'],
  switchCost: [' <N>', 'the time that a context switch takes'],
  firstSwitch: ['', "a CPU's first job pays for a switch too"],
  migrationCost: [' <N>', 'the time that a job needs on another CPU'],
  locks: [' <KIND>', 'plain (the default), inherit or ceiling'],
};

export function addSetupOptions(command: Command): Command {
  command.optionsGroup('The machine:');
  for (const key of SETUP_KEYS) command.addOption(new Option(`--${setupFlagName(key)}${FLAGS[key][0]}`, FLAGS[key][1]));
  return command;
}

/** Parses the flags, or exits for wrong usage. */
export const checkedSetup = (command: Command, options: SetupOptions, hasTable: boolean): Partial<Setup> =>
  asUsage(command, () => setupOf(options, hasTable));

/** Reports a setting that cannot be read as wrong usage. */
export function asUsage<Value>(command: Command, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SpecError) command.error(`error: ${error.message}`);
    throw error;
  }
}

export const untilOption = (): Option =>
  new Option('--until <T>', 'end the run at time T (default for periodic tasks: the hyperperiod)').argParser(
    parseWith(parseUntil),
  );
