// The init process, PID 1. It starts the shell, restarts it if it is killed, and reaps the orphans that it adopts.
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
      // A stopped login shell is continued at once, because the user would have nowhere to type `kill -cont`.
      if (P_WIFSTOPPED(child.status)) yield* s_kill(shellPid, P_SIGCONT);
      else if (P_WIFEXITED(child.status)) yield* s_shutdown();
      else shellPid = yield* startShell();
    }
  };
}
