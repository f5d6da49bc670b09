// The `mkdir` program creates directories.
import { type Command, usageError } from '../command.js';
import { s_mkdir } from '../lib/calls.js';
import { forEachName } from '../lib/stdio.js';

export const mkdir: Command = {
  name: 'mkdir',
  usage: 'DIR…',
  summary: 'create directories',
  canBeOverridden: true,
  main([, ...paths]) {
    if (paths.length === 0) return usageError(mkdir);
    // Someone who types `mkdir -p a/b` does not want a directory called -p.
    const option = paths.find((path) => path.startsWith('-'));
    return option ? usageError(mkdir, `unknown option '${option}'`) : forEachName('mkdir', paths, s_mkdir);
  },
};
