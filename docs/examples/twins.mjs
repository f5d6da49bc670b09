import { STDOUT_FILENO, s_compute, s_spawn, s_waitpid, s_write, u_perror } from 'pennos';

function* count([name, limit]) {
  for (let number = 1; number <= Number(limit); number++) {
    yield* s_compute();
    yield* s_write(STDOUT_FILENO, `${name} ${number}\n`);
  }
}

export function* twins([, limit = '2']) {
  for (const name of ['castor', 'pollux']) {
    if ((yield* s_spawn(count, [name, limit])) < 0) return yield* u_perror('twins');
  }
  while ((yield* s_waitpid(-1)) > 0);
}
