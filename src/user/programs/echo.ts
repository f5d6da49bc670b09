// The `echo` program prints its arguments.
import { STDOUT_FILENO } from '../../abi/constants.js';
import type { Command } from '../command.js';
import { s_write } from '../lib/calls.js';
import { u_perror } from '../lib/stdio.js';

export const echo: Command = {
  name: 'echo',
  usage: '[-n] [WORD…]',
  summary: 'print the words; -n leaves out the line end',
  *main([, ...words]) {
    const text = words[0] === '-n' ? words.slice(1).join(' ') : `${words.join(' ')}\n`;
    return (yield* s_write(STDOUT_FILENO, text)) < 0 ? yield* u_perror('echo') : 0;
  },
};
