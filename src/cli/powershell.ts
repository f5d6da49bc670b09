// Repairs or reports the changes that PowerShell makes to a command line.
import type { Command } from 'commander';
import { COLUMNS } from '../workloads/tables/table.js';

const SPEC_FLAG = /^--(policy|versus)(=|$)/;

/** Joins arguments that PowerShell split at a comma, as in `rr:quantum=1,ties=preempted`. */
export function rejoinSpecs(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const afterSpec = joined.slice(-2).some((each) => SPEC_FLAG.test(each)) && joined.at(-1)?.includes(':');
    const isSetting = afterSpec && /^[a-z]+=[^=]+$/i.test(arg);
    const isColumn = joined.at(-2) === '--columns' && (arg === '_' || COLUMNS.some((column) => column === arg));
    joined.push(isSetting || isColumn ? `${joined.pop()},${arg}` : arg);
  }
  return joined;
}

/** Without `--`, `npm start` swallows flags but passes on their values, so `--lesson shares` would name an image. */
export function refuseFlagsKeptByNpm(command: Command, env: NodeJS.ProcessEnv): void {
  if (env.npm_lifecycle_event !== 'start' || env.npm_package_name !== 'pennos') return;
  const kept = command.options.find(
    (option) => option.name() !== 'version' && env[`npm_config_${option.name().replaceAll('-', '_')}`] !== undefined,
  );
  if (kept) command.error(`error: npm kept ${kept.long} for itself; put '--' before it, in quotes under PowerShell`);
}
