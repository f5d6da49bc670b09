// The `ls` program lists files. The call `s_ls` does the printing.
import type { Command } from '../command.js';
import { s_ls } from '../lib/listing.js';
import { forEachName, u_perror } from '../lib/stdio.js';

export const ls: Command = {
  name: 'ls',
  usage: '[FILE…]',
  summary: 'list first block, permissions, size, time and name',
  *main([, ...names]) {
    if (names.length > 0) return yield* forEachName('ls', names, s_ls);
    return (yield* s_ls()) < 0 ? yield* u_perror('ls') : 0;
  },
};
