// Every parameter, result and error of the process calls, provoked from a running process.
import { expect, test } from 'vitest';
import * as os from '../../../src/index.js';
import { s_exit, s_kill, s_sleep, s_spawn, s_spawn_with, s_waitpid } from '../../../src/index.js';
import { spin } from '../../../src/user/programs/busy.js';
import { attempt, TestMachine } from '../../support/machine.js';

function* infoOf(pid: number) {
  return (yield* os.s_get_all_process()).find((process) => process.pid === pid)!;
}

// biome-ignore format: a table
test.each<[string, string, () => any]>([
  ['s_spawn of no function', 'P_EINVAL', () => s_spawn('ls' as any, ['ls'])],
  ['s_spawn without a name', 'P_EINVAL', () => s_spawn(spin, [])],
  ['s_spawn with a huge argv', 'P_E2BIG', () => s_spawn(spin, ['x'.repeat(70_000)])],
  ['s_spawn from a missing file', 'P_ENOENT', () => s_spawn(spin, ['x'], 'none')],
  ['s_spawn appending to its input', 'P_EINVAL', () => s_spawn(spin, ['x'], 'f', 'f', true)],
  ['s_spawn_with priority 3', 'P_EINVAL', () => s_spawn_with(spin, ['x'], { priority: 3 })],
  ['s_spawn_with a missing group', 'P_ESRCH', () => s_spawn_with(spin, ['x'], { group: 99 })],
  ['s_spawn_with a closed descriptor', 'P_EBADF', () => s_spawn_with(spin, ['x'], { descriptors: [9] })],
  ['s_waitpid without children', 'P_ECHILD', () => s_waitpid(-1, null, true)],
  ["s_waitpid on another's child", 'P_ECHILD', function* () { yield* s_spawn(spin, ['x']); return yield* s_waitpid(2); }],
  ['s_waitpid with a frozen status', 'P_EINVAL', () => s_waitpid(-1, Object.freeze({ status: 0 }))],
  ['s_kill of nobody', 'P_ESRCH', () => s_kill(99, os.P_SIGTERM)],
  ['s_kill with P_SIGCHLD', 'P_EINVAL', () => s_kill(2, os.P_SIGCHLD)],
  ['s_kill of init', 'P_EPERM', () => s_kill(1, os.P_SIGSTOP)],
  ['s_killpg of no group', 'P_ESRCH', () => os.s_killpg(99, os.P_SIGTERM)],
  ['s_nice to 3', 'P_EINVAL', () => os.s_nice(2, 3)],
  ['s_nice to -1', 'P_EINVAL', () => os.s_nice(2, -1)],
  ['s_nice of nobody', 'P_ESRCH', () => os.s_nice(99, 0)],
  ['s_sleep of half a tick', 'P_EINVAL', () => s_sleep(0.5)],
  ['s_set_foreground of no group', 'P_ESRCH', () => os.s_set_foreground(99)],
  ['s_name_job of no group', 'P_ESRCH', () => os.s_name_job(99, 1, 'x')],
  ['s_set_policy of no policy', 'P_EINVAL', () => os.s_set_policy('best')],
])('%s is %s', (_, error, call) => {
  expect(new TestMachine().run(() => attempt(call()))).toBe(error);
});

test('the 1,025th process is P_ENOMEM, and the shell can still clear up', () => {
  const machine = new TestMachine();
  const outcome = machine.run(function* () {
    while ((yield* s_spawn(() => s_sleep(1e6), ['idler'])) > 0);
    return [yield* attempt(s_spawn(spin, ['x'])), (yield* os.s_get_all_process()).length];
  });
  expect(outcome).toEqual(['P_ENOMEM', 1024]);
  machine.sh('busy &');
  expect(machine.sh('echo hi')).toBe('echo: out of memory (the process table is full at 1024)\n');
  machine.sh('kill %1 4 5');
  expect(machine.sh('echo hi')).toContain('hi\n');
});

test('a child starts at priority 1 with its own argv and the descriptors of its parent', () => {
  const [child, parent] = new TestMachine().run(function* () {
    const argv = ['kid', 'a'];
    yield* os.s_nice(yield* os.s_getpid(), 0);
    yield* os.s_open('f', os.F_WRITE);
    const pid = yield* s_spawn(() => s_sleep(50), argv);
    argv[1] = 'changed';
    yield* s_sleep(2);
    return [yield* infoOf(pid), yield* infoOf(3)];
  });
  expect(child).toEqual({
    ...{ pid: 4, ppid: 3, group: 3, name: 'kid', argv: ['kid', 'a'], state: 'blocked', priority: 1, wakeTick: 55 },
    ...{ stoppedReported: false, exitStatus: 'none', children: [], descriptors: [0, 1, 2, 3] },
  });
  expect(parent).toMatchObject({ state: 'running', priority: 0, children: [4] });
  expect(Object.isFrozen(child) && Object.isFrozen(child.children)).toBe(true);
});

test('s_spawn redirects by name, truncating or appending, and keeps no descriptor', () => {
  const machine = new TestMachine().file('in', 'x').file('out', 'old');
  const left = machine.run(function* () {
    for (const append of [0, 1]) yield* s_waitpid(yield* s_spawn(os.s_cat, ['cat'], 'in', 'out', append));
    return (yield* infoOf(3)).descriptors.filter((row) => row >= 0);
  });
  expect([machine.sh('cat out'), left]).toEqual(['xx', [0, 1, 2]]);
});

test('s_waitpid reports an exit, a stop once, and a termination', () => {
  const seen = new TestMachine().run(function* () {
    const child = { status: 0 };
    const wait = function* (pid: number, nohang: boolean) {
      const got = yield* attempt(s_waitpid(pid, child, nohang));
      return (
        got &&
        [got, ...[os.P_WIFEXITED, os.P_WIFSIGNALED, os.P_WIFSTOPPED].map((is) => Number(is(child.status)))].join(' ')
      );
    };
    const quitter = yield* s_spawn(
      function* () {
        yield* s_exit();
        throw new Error('s_exit returned');
      },
      ['quitter'],
    );
    const spinner = yield* s_spawn(spin, ['spinner']);
    const steps = [yield* wait(-1, true), yield* wait(quitter, false), yield* s_kill(spinner, os.P_SIGSTOP)];
    steps.push(yield* wait(-1, false), yield* wait(-1, true), (yield* infoOf(spinner)).stoppedReported);
    steps.push(
      yield* s_kill(spinner, os.P_SIGCONT),
      (yield* infoOf(spinner)).state,
      yield* s_kill(spinner, os.P_SIGTERM),
    );
    steps.push((yield* infoOf(spinner)).exitStatus, yield* wait(spinner, true), yield* infoOf(spinner));
    return steps;
  });
  expect(seen).toEqual([0, '4 1 0 0', 0, '5 0 0 1', 0, true, 0, 'ready', 0, 'signaled', '5 0 1 0', undefined]);
});

test('P_ERRNO belongs to its process', () => {
  const errors = new TestMachine().run(function* () {
    yield* s_kill(99, 0);
    let inherited: unknown;
    yield* s_waitpid(
      yield* s_spawn(
        function* () {
          inherited = yield* os.P_ERRNO();
          yield* os.s_close(9);
        },
        ['other'],
      ),
    );
    return [inherited, yield* os.P_ERRNO()];
  });
  expect(errors).toEqual([os.P_NO_ERR, os.P_ESRCH]);
});

test('a killed writer does not lock its file', () => {
  const machine = new TestMachine();
  machine.sh('grow f 200 &', 'sleep 0.2');
  expect(machine.sh('echo x > f')).toContain('busy');
  machine.sh('kill 3');
  expect(machine.sh('echo x > f', 'cat f')).toBe('x\n');
});

test('a pipe is bounded: the writer blocks, nothing is lost, and a writer without a reader ends', () => {
  const seen = new TestMachine().run(function* () {
    const [input, output] = yield* os.s_pipe();
    const writer = yield* s_spawn_with(() => os.s_write(1, new Uint8Array(20_000)), ['writer'], {
      descriptors: [-1, output],
    });
    yield* os.s_close(output);
    yield* s_sleep(5);
    const { state } = yield* infoOf(writer);
    let total = 0;
    while (total < 10_000) total += yield* os.s_read(input, 1000, new Uint8Array(1000));
    yield* os.s_close(input);
    const child = { status: 0 };
    yield* s_waitpid(writer, child);
    return [state, child.status];
  });
  expect(seen).toEqual(['blocked', os.W_SIGNALED]);
});

test('s_shutdown ends every process, even stopped ones', () => {
  const machine = new TestMachine();
  machine.sh('busy &', 'kill -stop 3', 'logout');
  expect(machine.kernel.halted).toBe('shutdown');
  expect(machine.kernel.processes.all()).toEqual([]);
});
