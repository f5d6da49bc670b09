// What the shell and the manual know about a command.

import type { PlannedSpawn } from '../abi/plan.js';
import type { Argv, Call, Main } from '../abi/syscalls.js';
import { complain } from './lib/stdio.js';

export interface Documented {
  readonly name: string;
  /** What follows the name. */
  readonly usage: string;
  readonly summary: string;
  /** The name was once free, so a user's own program or script of that name goes first. Every new command sets this. */
  readonly yieldsName?: boolean;
}

export interface Launch extends Pick<PlannedSpawn, 'length' | 'plan'> {
  readonly argv?: Argv;
  readonly main?: Main;
}

export interface Command extends Documented {
  readonly main: Main;
  /** What its arguments say about how to spawn it. */
  readonly launch?: (argv: Argv) => Launch | undefined;
}

export const synopsis = ({ name, usage }: Documented): string => `${name} ${usage}`.trim();

/** Prints what is wrong and the right form. Returns an exit code. */
export function misuse(command: Documented, problem?: string): Call<number> {
  return complain(`${command.name}: ${problem ? `${problem}; ` : ''}usage: ${synopsis(command)}`);
}

/** Two aligned columns: synopsis and summary. */
export function manualLines(commands: readonly Documented[]): string[] {
  return commands.map((command) => `${synopsis(command).padEnd(20)}  ${command.summary}`);
}
