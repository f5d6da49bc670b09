// Defines the state of one shell. The login shell has its own, and so has each running script.
import type { Call, Main } from '../../abi/syscalls.js';
import type { Command, CommandDoc } from '../command.js';
import type { JobTable } from './jobs.js';

export interface Shell {
  readonly programs: readonly Command[];
  readonly builtins: readonly Builtin[];
  readonly jobs: JobTable;
  /** The login shell's process group. It is undefined in a script, which has no job control. */
  readonly loginGroup: number | undefined;
  /** The names of the scripts that are running this shell, outermost first. */
  readonly scripts: readonly string[];
  scriptProgram(name: string): Main;
}

/** A command that runs inside the shell, because it needs the shell's state or must not wait its turn. */
export interface Builtin extends CommandDoc {
  /** `output` is the descriptor to print to. Returns an exit code. */
  run(shell: Shell, words: readonly string[], output: number): Call<number>;
}
