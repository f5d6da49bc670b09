// The `pwd` program prints the working directory, which it inherits from the shell.
import { printable } from '../../abi/text.js';
import { type Command, usageError } from '../command.js';
import { s_getcwd } from '../lib/calls.js';
import { printLines, u_perror } from '../lib/stdio.js';

export const pwd: Command = {
  name: 'pwd',
  usage: '',
  summary: 'print the working directory',
  canBeOverridden: true,
  *main([, extra]) {
    if (extra !== undefined) return yield* usageError(pwd);
    const path = yield* s_getcwd();
    return yield* path === -1 ? u_perror('pwd') : printLines('pwd', [printable(path)]);
  },
};
