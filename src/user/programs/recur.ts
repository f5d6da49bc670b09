// The `recur` program spawns a child, which spawns a child, and so on for 26 generations.
import { P_WIFSTOPPED } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import type { Command } from '../command.js';
import { s_waitpid } from '../lib/calls.js';
import { s_spawn } from '../lib/spawn.js';
import { printLines, u_perror } from '../lib/stdio.js';

export const recur: Command = {
  name: 'recur',
  usage: '',
  summary: 'spawn a chain of 26 generations, each waiting for the next',
  main: () => spawnGenerations('ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
};

function* spawnGenerations(generations: string): Call<number> {
  if (generations === '') return 0;
  const name = `Gen_${generations[0]}`;
  const pid = yield* s_spawn(() => spawnGenerations(generations.slice(1)), [name]);
  if (pid < 0) return yield* u_perror('recur');
  yield* printLines('recur', [`${name} was spawned`]);
  const child = { status: 0 };
  // The wait also ends when the child is only stopped.
  do yield* s_waitpid(pid, child);
  while (P_WIFSTOPPED(child.status));
  return yield* printLines('recur', [`${name} was reaped`]);
}
