// What one shell knows. The login shell has one of these, and so has each running script.
import type { Call, Main } from '../../abi/syscalls.js';
import type { Command, Documented } from '../command.js';
import type { JobTable } from './jobs.js';

export interface Shell {
  readonly programs: readonly Command[];
  readonly builtins: readonly Builtin[];
  readonly jobs: JobTable;
  /** The login shell's own group. Without it there is no job control: a script's commands stay in the script's job. */
  readonly loginGroup: number | undefined;
  /** The scripts that led here, outermost first. */
  readonly scripts: readonly string[];
  scriptProgram(name: string): Main;
}

/** A command that runs inside the shell, because it needs the shell's state or must not wait its turn. */
export interface Builtin extends Documented {
  /** `output` stands in for standard output. Returns an exit code. */
  run(shell: Shell, words: readonly string[], output: number): Call<number>;
}
