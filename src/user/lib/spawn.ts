// Provides s_spawn in the form that the C PennOS has, where input and output are redirected by file name.
import { F_APPEND, F_READ, F_WRITE, STDIN_FILENO, STDOUT_FILENO } from '../../abi/constants.js';
import { P_EINVAL } from '../../abi/errors.js';
import type { Argv, Call, Main } from '../../abi/syscalls.js';
import { fail, s_close, s_get_all_process, s_getpid, s_open, s_spawn_with } from './calls.js';
import { isSameFile } from './paths.js';

export const INPUT_IS_OUTPUT = 'input file is output file';

export function* s_spawn(
  main: Main,
  argv: Argv,
  stdinFile: string | null = null,
  stdoutFile: string | null = null,
  append: boolean | number = false,
): Call<number> {
  if (stdinFile === null && stdoutFile === null) return yield* s_spawn_with(main, argv, {});
  if (append && stdinFile !== null && stdoutFile !== null && (yield* isSameFile(stdinFile, stdoutFile)))
    return yield* fail(P_EINVAL, INPUT_IS_OUTPUT);

  const self = yield* s_getpid();
  const own = (yield* s_get_all_process()).find(({ pid }) => pid === self)?.descriptors ?? [];
  const descriptors = own.map((file, fd) => (file < 0 ? -1 : fd));
  const opened: number[] = [];
  const redirect = function* (target: number, name: string | null, mode: number): Call<boolean> {
    if (name === null) return true;
    const fd = yield* s_open(name, mode);
    if (fd >= 0) opened.push(fd);
    descriptors[target] = fd;
    return fd >= 0;
  };
  const ready =
    (yield* redirect(STDIN_FILENO, stdinFile, F_READ)) &&
    (yield* redirect(STDOUT_FILENO, stdoutFile, append ? F_APPEND : F_WRITE));
  const pid = ready ? yield* s_spawn_with(main, argv, { descriptors }) : -1;
  for (const fd of opened) yield* s_close(fd);
  return pid;
}
