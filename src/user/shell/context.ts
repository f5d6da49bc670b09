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
  /** The absolute paths of the scripts that are running this shell, outermost first. */
  readonly scripts: readonly string[];
  /** In the root the shell need not ask for its working directory, which saves a system call for each script. */
  isInRoot: boolean;
  /** `path` is relative to the working directory, and names the script in error messages. */
  scriptProgram(path: string, absolutePath: string): Main;
}

/** A command that runs inside the shell, because it needs the shell's state or must not wait its turn. */
export interface Builtin extends CommandDoc {
  /** `output` is the descriptor to print to. Returns an exit code. */
  run(shell: Shell, words: readonly string[], output: number): Call<number>;
}
