// The `clear` program clears the terminal.
import { STDOUT_FILENO } from '../../abi/constants.js';
import { CLEAR_SCREEN } from '../../abi/text.js';
import type { Command } from '../command.js';
import { s_write } from '../lib/calls.js';
import { u_perror } from '../lib/stdio.js';

export const clear: Command = {
  name: 'clear',
  usage: '',
  summary: 'clear the screen',
  *main() {
    return (yield* s_write(STDOUT_FILENO, CLEAR_SCREEN)) < 0 ? yield* u_perror('clear') : 0;
  },
};
