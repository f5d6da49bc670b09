// Finds the script that a command names, and refuses one that is already running this shell.
import { P_ENAMETOOLONG, P_ENOENT } from '../../abi/errors.js';
import type { Call, Main } from '../../abi/syscalls.js';
import { describeError } from '../../abi/system-error.js';
import { lastError, s_check_executable, s_getcwd } from '../lib/calls.js';
import { includesFile, joinPath } from '../lib/paths.js';
import { printError } from '../lib/stdio.js';
import type { Shell } from './context.js';

/** Returns the program that runs the script. If the script cannot run, prints the reason and returns undefined. */
export function* findScript(shell: Shell, typed: string): Call<Main | undefined> {
  const path = typed.replace(/^\.\/+(?=[^/])/, '');
  const absolutePath = yield* absolute(shell, path);
  // The shell has no conditionals, so a script that calls itself could never stop.
  if (yield* includesFile(shell.scripts, absolutePath)) {
    yield* printError(`${typed}: script calls itself; endless recursion is refused`);
    return undefined;
  }
  if ((yield* s_check_executable(path)) === 0) return shell.scriptProgram(path, absolutePath);
  const { code, detail } = yield* lastError();
  const isUnknownName = !path.includes('/') && (code === P_ENOENT || code === P_ENAMETOOLONG);
  yield* printError(`${typed}: ${isUnknownName ? 'command not found' : describeError(code, detail)}`);
  return undefined;
}

/** Whether a script in the working directory takes the place of a command. Inside that script, it does not. */
export function* hasOwnScript(shell: Shell, name: string): Call<boolean> {
  const isRunning = shell.scripts.length > 0 && (yield* includesFile(shell.scripts, yield* absolute(shell, name)));
  return !isRunning && (yield* s_check_executable(name)) === 0;
}

function* absolute({ isInRoot }: Shell, path: string): Call<string> {
  if (path.startsWith('/')) return path;
  const directory = isInRoot ? '/' : yield* s_getcwd();
  return directory === -1 ? path : joinPath(directory, path);
}
