// The `rm` program deletes files.
import { type Command, usageError } from '../command.js';
import { s_unlink } from '../lib/calls.js';
import { forEachName } from '../lib/stdio.js';

export const rm: Command = {
  name: 'rm',
  usage: 'FILE…',
  summary: 'delete files',
  main: ([, ...names]) => (names.length === 0 ? usageError(rm) : forEachName('rm', names, s_unlink)),
};
