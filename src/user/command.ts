// Defines a command, with what the shell needs to run it and what `man` prints about it.
import type { PlannedSpawn } from '../abi/process-attributes.js';
import type { Argv, Call, Main } from '../abi/syscalls.js';
import { printError } from './lib/stdio.js';

export interface CommandDoc {
  readonly name: string;
  /** The arguments that follow the name, such as `FILE…`. */
  readonly usage: string;
  readonly summary: string;
  /** True if a user's program or script of this name runs instead. New commands set it, to keep old scripts working. */
  readonly canBeOverridden?: boolean;
}

export interface Launch extends Pick<PlannedSpawn, 'length' | 'plan'> {
  readonly argv?: Argv;
  readonly main?: Main;
}

export interface Command extends CommandDoc {
  readonly main: Main;
  /** Works out from the arguments what the scheduler is told at the spawn, such as the job's length. */
  readonly launch?: (argv: Argv) => Launch | undefined;
}

export const synopsis = ({ name, usage }: CommandDoc): string => `${name} ${usage}`.trim();

/** Prints the problem and the command's usage. Returns an exit code. */
export function usageError(command: CommandDoc, problem?: string): Call<number> {
  return printError(`${command.name}: ${problem ? `${problem}; ` : ''}usage: ${synopsis(command)}`);
}

/** Returns a line for each command, with its synopsis and its summary in aligned columns. */
export function manualLines(commands: readonly CommandDoc[]): string[] {
  return commands.map((command) => `${synopsis(command).padEnd(20)}  ${command.summary}`);
}
