// What the programs that show synchronisation have in common.
import type { Call, Main } from '../../abi/syscalls.js';
import { s_get_locks, s_spawn_with, s_waitpid } from './calls.js';
import { complain, u_perror } from './stdio.js';

/** Runs each member as a child process, and waits for them all. Names are global, so only one such run may use `lock`. */
export function* runCompany(
  who: string,
  lock: string,
  members: readonly (readonly [string, Main])[],
  setUp?: () => Call<number>,
): Call<number> {
  const { locks } = yield* s_get_locks();
  if (locks.some(({ name, isInUse }) => name === lock && isInUse))
    return yield* complain(`${who}: ${lock} is in use; end the other run first`);
  if (setUp && (yield* setUp()) < 0) return yield* u_perror(who);
  for (const [name, main] of members) if ((yield* s_spawn_with(main, [name], {})) < 0) return yield* u_perror(who);
  while ((yield* s_waitpid(-1)) > 0);
  return 0;
}
