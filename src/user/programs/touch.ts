// The `touch` program creates files, or updates their modification times.
import { type Command, usageError } from '../command.js';
import { s_touch } from '../lib/calls.js';
import { forEachName } from '../lib/stdio.js';

export const touch: Command = {
  name: 'touch',
  usage: 'FILE…',
  summary: 'create files, or update their times',
  main: ([, ...names]) => (names.length === 0 ? usageError(touch) : forEachName('touch', names, s_touch)),
};
