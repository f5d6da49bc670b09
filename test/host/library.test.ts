import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { imageWith, mount } from '../support/disk.js';

test('what has been exported stays exported', () => {
  const released =
    `CHMOD_ADD CHMOD_ASSIGN CHMOD_REMOVE F_APPEND F_READ F_SEEK_CUR F_SEEK_END F_SEEK_SET F_WRITE STDERR_FILENO STDIN_FILENO
    STDOUT_FILENO W_EXITED W_SIGNALED W_STOPPED P_WIFEXITED P_WIFSIGNALED P_WIFSTOPPED P_SIGTERM P_SIGSTOP P_SIGCONT P_SIGCHLD
    P_ERRNO boot u_perror s_cat s_check_executable s_chmod s_close s_compute s_cp s_exit s_fstat s_get_all_process s_get_policy
    s_getpid s_kill s_killpg s_ls s_lseek s_mv s_name_job s_nice s_open s_pipe s_power_cut s_read s_readdir s_set_foreground
    s_set_policy s_shutdown s_sleep s_spawn s_spawn_with s_stat s_statfs s_touch s_unlink s_waitpid s_write`.split(
      /\s+/,
    );
  const errors =
    `P_NO_ERR P_EPERM P_EINVAL P_ENOMEM P_EPID P_ECHILD P_ESRCH P_ETHREAD P_ENOENT P_EEXIST P_EISDIR P_EBADF P_EIO P_ENOSPC
    P_EROFS P_ENODEV P_ENFILE P_EBUSY P_EACCES P_EMFILE P_SIGINT P_SIGTSTP P_ENAMETOOLONG P_E2BIG P_ERR_MAX`.split(
      /\s+/,
    );
  const later = `definePolicy P_EDEADLK s_lock s_unlock s_down s_up s_semaphore
    P_ENOTDIR P_ENOTEMPTY s_mkdir s_rmdir s_chdir s_getcwd`.split(/\s+/);
  expect(Object.keys(library).sort()).toEqual([...released, ...errors, ...later].sort());
  expect(errors.map((name) => ({ ...library })[name])).toEqual([...errors.keys()]);
});

test('boot, type, press, tick, subscribe and shut down', () => {
  const { image } = imageWith({});
  const machine = library.boot({ image, now: () => 5, policy: 'rr' });
  const types: string[] = [];
  machine.subscribe(({ type }) => types.push(type));
  machine.type('cat > f\nhello');
  machine.press('ctrl-d');
  machine.tick(10);
  expect([machine.atPrompt, machine.halted]).toEqual([true, false]);
  machine.shutdown();
  expect([types[0], types.at(-1), machine.halted]).toEqual(['booted', 'halted', true]);
  expect(mount(image).stat('f')).toMatchObject({ size: 6, mtime: 5 });
});

test.each<[string, any, string]>([
  [
    'forgets the star',
    function* () {
      yield library.s_getpid();
    },
    'write yield* before each s_* call',
  ],
  ['is no generator', () => 7, 'declare it with function*'],
  [
    'throws a string',
    function* () {
      throw 'plain';
    },
    'mine: plain',
  ],
  [
    'recurses without end',
    function* deep(): any {
      yield* deep();
    },
    'Maximum call stack',
  ],
  [
    'spawns a child that never yields',
    () =>
      library.s_spawn(
        function* () {
          for (;;);
        },
        ['child'],
      ),
    'child: terminated',
  ],
])('a program that %s gets a message, and the machine goes on', (_, mine, message) => {
  const machine = library.boot({ programs: { mine } });
  let output = '';
  machine.subscribe((event) => {
    if (event.type === 'output') output += Buffer.from(event.bytes);
  });
  machine.type('mine\necho alive');
  machine.tick(20);
  expect(output).toContain(message);
  expect(output).toContain('alive');
});
