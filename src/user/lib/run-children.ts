// Runs the child processes of a synchronisation demo, such as the dining philosophers.
import type { Call, Main } from '../../abi/syscalls.js';
import { s_get_locks, s_spawn_with, s_waitpid } from './calls.js';
import { printError, u_perror } from './stdio.js';

/** Spawns the children and waits for them all. Lock names are global, so it refuses if `lock` is already in use. */
export function* runChildren(
  caller: string,
  lock: string,
  children: readonly (readonly [string, Main])[],
  setUp?: () => Call<number>,
): Call<number> {
  const { locks } = yield* s_get_locks();
  if (locks.some(({ name, isInUse }) => name === lock && isInUse))
    return yield* printError(`${caller}: ${lock} is in use; end the other run first`);
  if (setUp && (yield* setUp()) < 0) return yield* u_perror(caller);
  for (const [name, main] of children) if ((yield* s_spawn_with(main, [name], {})) < 0) return yield* u_perror(caller);
  while ((yield* s_waitpid(-1)) > 0);
  return 0;
}
