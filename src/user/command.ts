// What the shell and the manual know about a command.
import type { Argv, Call, Main } from '../abi/syscalls.js';
import { complain } from './lib/stdio.js';

export interface Documented {
  readonly name: string;
  /** What follows the name. */
  readonly usage: string;
  readonly summary: string;
}

export interface Command extends Documented {
  readonly main: Main;
  /** How many ticks it will compute, if its arguments say. */
  readonly length?: (argv: Argv) => number | undefined;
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
