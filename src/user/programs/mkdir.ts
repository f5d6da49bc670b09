// The `mkdir` program creates directories.
import type { Call } from '../../abi/syscalls.js';
import { type Command, usageError } from '../command.js';
import { s_mkdir, s_stat } from '../lib/calls.js';
import { isDirectory } from '../lib/paths.js';
import { forEachName } from '../lib/stdio.js';

export const mkdir: Command = {
  name: 'mkdir',
  usage: '[-p] DIR…',
  summary: 'create directories; -p also creates the missing ones above them',
  canBeOverridden: true,
  main([, ...words]) {
    const paths = words.filter((word) => word !== '-p');
    if (paths.length === 0) return usageError(mkdir);
    // Someone who types `mkdir -v a` does not want a directory called -v.
    const option = paths.find((path) => path.startsWith('-'));
    if (option) return usageError(mkdir, `unknown option '${option}'`);
    return forEachName('mkdir', paths, words.includes('-p') ? createWithParents : s_mkdir);
  },
};

/** For `a/b/c`, this creates whichever of `a`, `a/b` and `a/b/c` is missing. */
function* createWithParents(path: string): Call<number> {
  const names = path.split('/');
  for (let count = 1; count < names.length; count++) {
    const parent = names.slice(0, count).join('/') || '/';
    if ((yield* s_stat(parent)) === -1 && (yield* s_mkdir(parent)) === -1) return -1;
  }
  return isDirectory(yield* s_stat(path)) ? 0 : yield* s_mkdir(path);
}
