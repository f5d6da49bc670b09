// The `rmdir` program deletes empty directories.
import { type Command, usageError } from '../command.js';
import { s_rmdir } from '../lib/calls.js';
import { forEachName } from '../lib/stdio.js';

export const rmdir: Command = {
  name: 'rmdir',
  usage: 'DIR…',
  summary: 'delete empty directories',
  canBeOverridden: true,
  main: ([, ...paths]) => (paths.length === 0 ? usageError(rmdir) : forEachName('rmdir', paths, s_rmdir)),
};
