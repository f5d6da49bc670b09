// init, PID 1: starts the shell, keeps one alive, and reaps whatever it adopts.
import { P_SIGCONT, P_WIFEXITED, P_WIFSTOPPED } from '../abi/constants.js';
import type { Call, Main, Program } from '../abi/syscalls.js';
import { s_kill, s_shutdown, s_sleep, s_spawn_with, s_waitpid } from './lib/calls.js';

export function createInit(shell: Main): Main {
  function* startShell(): Call<number> {
    for (;;) {
      const pid = yield* s_spawn_with(shell, ['shell'], { priority: 0, group: 0, foreground: true });
      if (pid > 0) return pid;
      yield* s_sleep(1);
    }
  }

  return function* init(): Program {
    const child = { status: 0 };
    let shellPid = yield* startShell();
    for (;;) {
      if ((yield* s_waitpid(-1, child, false)) !== shellPid) continue;
      // Nobody else could continue a stopped login shell: it is what one would type `kill` into.
      if (P_WIFSTOPPED(child.status)) yield* s_kill(shellPid, P_SIGCONT);
      else if (P_WIFEXITED(child.status)) yield* s_shutdown();
      else shellPid = yield* startShell();
    }
  };
}
