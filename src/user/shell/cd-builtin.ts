// The shell's `cd` command. It has to run inside the shell, since a process can change only its own working directory.
import { usageError } from '../command.js';
import { s_chdir, s_getcwd } from '../lib/calls.js';
import { u_perror } from '../lib/stdio.js';
import type { Builtin } from './context.js';

export const cd: Builtin = {
  name: 'cd',
  usage: '[DIR]',
  summary: 'change the working directory to DIR, or to the root',
  canBeOverridden: true,
  *run(shell, [path = '/', extra]) {
    if (extra !== undefined) return yield* usageError(cd);
    if ((yield* s_chdir(path)) < 0) return yield* u_perror(`cd: ${path}`);
    shell.isInRoot = (yield* s_getcwd()) === '/';
    return 0;
  },
};
