// The `hang` and `nohang` programs each spawn ten children. `hang` reaps them by blocking, and `nohang` by polling.
import { P_WIFSTOPPED } from '../../abi/constants.js';
import type { Call } from '../../abi/syscalls.js';
import type { Command } from '../command.js';
import { s_compute, s_sleep, s_waitpid } from '../lib/calls.js';
import { s_spawn } from '../lib/spawn.js';
import { printLines, u_perror } from '../lib/stdio.js';

export const hang: Command = {
  name: 'hang',
  usage: '',
  summary: 'spawn ten children and reap them by blocking',
  main: () => spawnAndReap('hang', false),
};

export const nohang: Command = {
  name: 'nohang',
  usage: '',
  summary: 'spawn ten children and reap them by polling',
  main: () => spawnAndReap('nohang', true),
};

function* spawnAndReap(caller: string, polling: boolean): Call<number> {
  const names = new Map<number, string>();
  for (let number = 0; number < 10; number++) {
    const name = `child_${number}`;
    const pid = yield* s_spawn(() => s_sleep(1), [name]);
    if (pid < 0) return yield* u_perror(caller);
    names.set(pid, name);
    yield* printLines(caller, [`${name} was spawned`]);
  }
  const child = { status: 0 };
  for (;;) {
    const pid = yield* s_waitpid(-1, child, polling);
    if (pid < 0) return 0;
    if (pid === 0) yield* s_compute();
    else if (!P_WIFSTOPPED(child.status)) yield* printLines(caller, [`${names.get(pid)} was reaped`]);
  }
}
