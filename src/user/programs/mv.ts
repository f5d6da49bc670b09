// The `mv` program renames a file or a directory, or moves some into a directory.
import { P_EEXIST, P_EISDIR } from '../../abi/errors.js';
import type { Call } from '../../abi/syscalls.js';
import { describeError } from '../../abi/system-error.js';
import { type Command, usageError } from '../command.js';
import { lastError, s_mv, s_stat } from '../lib/calls.js';
import { baseName, isDirectory, isSameFile, joinPath } from '../lib/paths.js';
import { printError, u_perror } from '../lib/stdio.js';

export const mv: Command = {
  name: 'mv',
  usage: 'A B',
  summary: 'rename A to B, or move it into the directory B',
  *main([, ...sources]) {
    const destination = sources.pop();
    if (destination === undefined || sources.length === 0) return yield* usageError(mv);
    if (sources.length > 1 && !isDirectory(yield* s_stat(destination)))
      return yield* usageError(mv, `${destination}: not a directory`);
    let code = 0;
    for (const source of sources) if ((yield* move(source, destination)) !== 0) code = 1;
    return code;
  },
};

/** Renaming is tried first, so that the usual case needs no call to find out what the destination is. */
function* move(source: string, destination: string): Call<number> {
  const file = yield* s_stat(source);
  if (file === -1) return yield* u_perror(`mv: ${source}`);
  if ((yield* s_mv(source, destination)) === 0) return 0;
  let target = destination;
  let error = yield* lastError();
  if (error.code === P_EISDIR) {
    target = joinPath(destination, baseName(source));
    if ((yield* isSameFile(source, target)) || (yield* s_mv(source, target)) === 0) return 0;
    error = yield* lastError();
    if (error.code === P_EISDIR && isDirectory(file)) error = { code: P_EEXIST, detail: '' };
  }
  return yield* printError(`mv: ${source} to ${target}: ${describeError(error.code, error.detail)}`);
}
