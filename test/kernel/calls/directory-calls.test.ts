// The working directory and the calls on directories, as a running process sees them.
import { expect, test } from 'vitest';
import { memoryDevice } from '../../../src/fat/block-device.js';
import * as os from '../../../src/index.js';
import { imageWith } from '../../support/disk.js';
import { attempt, TestMachine } from '../../support/machine.js';

function withTree() {
  const machine = new TestMachine();
  machine.sh('mkdir d d/e', 'echo hello > d/f');
  return machine;
}

const moves = ({ events }: TestMachine) => events.filter(({ event }) => event.type === 'directory-changed');

// biome-ignore format: a table
test.each<[string, string, () => any]>([
  ['s_mkdir of a name that is taken', 'P_EEXIST', () => os.s_mkdir('d/f')],
  ['s_mkdir in a missing directory', 'P_ENOENT', () => os.s_mkdir('none/x')],
  ['s_mkdir of a number', 'P_EINVAL', () => os.s_mkdir(7 as any)],
  ['s_rmdir of a file', 'P_ENOTDIR', () => os.s_rmdir('d/f')],
  ['s_rmdir of a directory with files', 'P_ENOTEMPTY', () => os.s_rmdir('d')],
  ['s_chdir to a file', 'P_ENOTDIR', () => os.s_chdir('d/f')],
  ['s_chdir to nothing', 'P_EINVAL', () => os.s_chdir(undefined as any)],
  ['s_readdir of a file', 'P_ENOTDIR', () => os.s_readdir('d/f')],
  ['s_statfs in a missing directory', 'P_ENOENT', () => os.s_statfs('none/x')],
  ['s_mv onto a directory', 'P_EISDIR', () => os.s_mv('d/f', 'd/e')],
  ['s_cp of two files onto a file', 'P_EINVAL', () => os.s_cp(['cp', 'd/f', 'd/f', 'd/f'])],
  ['s_spawn that appends to its input', 'P_EINVAL', () => os.s_spawn(os.s_cat, ['cat'], 'd/f', '/d/e/../f', true)],
])('%s is %s', (_, error, call) => {
  expect(withTree().run(() => attempt(call()))).toBe(error);
});

test('with nothing mounted, the calls are P_ENODEV', () => {
  const machine = new TestMachine({ device: undefined });
  for (const call of [os.s_mkdir, os.s_rmdir, os.s_chdir, os.s_getcwd])
    expect(machine.run(() => attempt(call('d')))).toBe('P_ENODEV');
});

test('every call starts at the working directory, which a failed s_chdir leaves alone', () => {
  const results = withTree().run(function* () {
    yield* os.s_chdir('d/e');
    yield* os.s_chdir('none');
    yield* os.s_close(yield* os.s_open('a', os.F_WRITE));
    yield* os.s_touch('b');
    yield* os.s_mv('b', 'c');
    yield* os.s_chmod('c', 7);
    yield* os.s_unlink('../f');
    const names = function* (path?: string) {
      return ((yield* os.s_readdir(path)) as os.FileStat[]).map(({ name }) => name);
    };
    return [yield* os.s_getcwd(), yield* os.s_check_executable('c'), yield* names(), yield* names('..')];
  });
  expect(results).toEqual(['/d/e', 0, ['a', 'c'], ['e']]);
});

test('s_statfs counts the free entries of the directory that the path leads to', () => {
  const freeSlots = withTree().run(function* () {
    const disks = [yield* os.s_statfs(), yield* os.s_statfs('d/new'), yield* os.s_statfs('d/e')];
    return disks.map((disk) => (disk as os.DiskStat).freeSlots);
  });
  expect(freeSlots).toEqual([3, 0, 2]);
});

test('a change is reported, and so is a child that starts outside the root', () => {
  const machine = withTree();
  const { slot } = machine.kernel.disk.stat('d');
  expect(moves(machine)).toEqual([]);
  machine.sh('cd d', 'echo', 'cd', 'echo');
  const reported = moves(machine);
  expect(reported.map(({ event }) => [event.pid, event.directory])).toEqual([
    [2, slot],
    [5, slot],
    [2, -1],
  ]);
  expect(machine.events[machine.events.indexOf(reported[1]!) - 1]?.event).toMatchObject({ type: 'created', pid: 5 });
});

test.each<[string, os.Main]>([
  ['returns', function* () {}],
  [
    'is killed',
    function* () {
      yield* os.s_kill(yield* os.s_getpid(), os.P_SIGTERM);
    },
  ],
  [
    'throws',
    function* () {
      yield* os.s_compute();
      throw new Error('on purpose');
    },
  ],
])('a directory is busy until the child in it %s, though it stays a zombie', (_, child) => {
  const results = withTree().run(function* () {
    yield* os.s_chdir('d/e');
    const pid = yield* os.s_spawn(child, ['child']);
    yield* os.s_chdir('/');
    const whileAlive = yield* attempt(os.s_rmdir('d/e'));
    yield* os.s_sleep(5);
    const state = (yield* os.s_get_all_process()).find((each) => each.pid === pid)?.state;
    return [whileAlive, state, yield* attempt(os.s_rmdir('d/e'))];
  });
  expect(results).toEqual(['P_EBUSY', 'zombie', 0]);
});

test('a restarted shell is in the root, and has left its directory', () => {
  const machine = withTree();
  machine.sh('cd d/e');
  machine.machine.apply({ kind: 'signal', pid: 2, signal: os.P_SIGTERM });
  machine.tick(5);
  expect(machine.sh('pwd', 'rmdir d/e')).toBe('/\n');
});

test('a process stays in its directory when that is moved', () => {
  expect(withTree().sh('cd d/e', 'mv /d /moved', 'pwd', 'cat ../f')).toBe('/moved/e\nhello\n');
});

test('files called . and .. in the root of an old image stay within reach', () => {
  const { image } = imageWith({ a: 'one\n', bb: 'two\n', s: 'echo three\n' });
  image.fill(46, 256, 257).fill(46, 320, 322);
  const machine = new TestMachine({ device: memoryDevice(image) });
  expect(machine.sh('ls')).toMatch(/ \.\n.* \.\.\n.* s\n$/);
  expect(machine.sh('chmod +x s', 'cat . ..', './s', 'mv . dot', 'cp .. dots', 'cat dot dots')).toBe(
    'one\ntwo\nthree\none\ntwo\n',
  );
});
