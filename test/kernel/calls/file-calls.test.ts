// Every parameter, result and error of the file calls, provoked from a running process.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/abi/text.js';
import { memoryDevice } from '../../../src/fat/block-device.js';
import { hostFiles } from '../../../src/host/host-files.js';
import * as os from '../../../src/index.js';
import { F_APPEND, F_READ, F_WRITE, s_close, s_lseek, s_open, s_read, s_stat, s_write } from '../../../src/index.js';
import { failingDevice, imageWith, NOW, pattern, readFile } from '../../support/disk.js';
import { attempt, TestMachine } from '../../support/machine.js';
import { sandbox } from '../../support/sandbox.js';

const buffer = new Uint8Array(64);

function* readText(fd: number, count = 64) {
  return decode(buffer.subarray(0, yield* s_read(fd, count, buffer)));
}

/** With the files `text`, `secret` (no permissions), `fixed` (read-only) and `folder` (a directory): a full block. */
function furnished() {
  const { image, setType } = imageWith({ text: 'hello world', secret: 's', fixed: 'f', folder: '' });
  setType(3, 2);
  const { device, fails } = failingDevice(image);
  const machine = new TestMachine({ device });
  machine.sh('chmod 0 secret', 'chmod 4 fixed');
  return { machine, fails };
}

const on = (mode: number, call: (fd: number) => any) =>
  function* () {
    return yield* call(yield* s_open('text', mode));
  };

// biome-ignore format: a table
test.each<[string, string, () => any]>([
  ['s_open with mode 0', 'P_EINVAL', () => s_open('text', 0)],
  ['s_open to write and append', 'P_EINVAL', () => s_open('text', F_WRITE | F_APPEND)],
  ['s_open in a missing directory', 'P_ENOENT', () => s_open('a/b', F_WRITE)],
  ['s_open of a name with a control character', 'P_EINVAL', () => s_open('\x01a', F_WRITE)],
  ['s_open of no string', 'P_EINVAL', () => s_open(7 as any, F_READ)],
  ['s_open of 32 bytes', 'P_ENAMETOOLONG', () => s_open('é'.repeat(16), F_WRITE)],
  ['s_open of a missing file', 'P_ENOENT', () => s_open('none', F_READ)],
  ['s_open of a directory', 'P_EISDIR', () => s_open('folder', F_READ)],
  ['s_open to read without r', 'P_EACCES', () => s_open('secret', F_READ)],
  ['s_open to write without w', 'P_EACCES', () => s_open('fixed', F_APPEND)],
  ['s_open by a second writer', 'P_EBUSY', on(F_APPEND, () => s_open('text', F_WRITE))],
  ['s_read of a closed descriptor', 'P_EBADF', () => s_read(9, 1, buffer)],
  ['s_read of a writer', 'P_EACCES', on(F_APPEND, (fd) => s_read(fd, 1, buffer))],
  ['s_read past the buffer', 'P_EINVAL', on(F_READ, (fd) => s_read(fd, 65, buffer))],
  ['s_write to a closed descriptor', 'P_EBADF', () => s_write(-1, 'x')],
  ['s_write to a reader', 'P_EACCES', on(F_READ, (fd) => s_write(fd, 'x'))],
  ['s_write of more than there is', 'P_EINVAL', () => s_write(1, 'x', 2)],
  ['s_write to a full disk', 'P_ENOSPC', on(F_APPEND, (fd) => s_write(fd, pattern(40_000)))],
  ['s_close of a closed descriptor', 'P_EBADF', () => s_close(9)],
  ['s_lseek of a closed descriptor', 'P_EBADF', () => s_lseek(9, 0, 0)],
  ['s_lseek with a bad whence', 'P_EINVAL', on(F_READ, (fd) => s_lseek(fd, 0, 3))],
  ['s_lseek before the start', 'P_EINVAL', on(F_READ, (fd) => s_lseek(fd, -12, os.F_SEEK_END))],
  ['s_lseek on the terminal', 'P_EINVAL', () => s_lseek(0, 0, 0)],
  ['s_lseek by a writer past the disk', 'P_ENOSPC', on(F_APPEND, (fd) => s_lseek(fd, 40_000, 0))],
  ['s_fstat of a closed descriptor', 'P_EBADF', () => os.s_fstat(9)],
  ['s_unlink of a missing file', 'P_ENOENT', () => os.s_unlink('none')],
  ['s_unlink of a directory', 'P_EISDIR', () => os.s_unlink('folder')],
  ['s_ls of a missing file', 'P_ENOENT', () => os.s_ls('none')],
  ['s_cat of a missing file', 'P_ENOENT', () => os.s_cat(['cat', 'none', 'text'])],
  ['s_cat without r', 'P_EACCES', () => os.s_cat(['cat', 'secret'])],
  ['s_cat with its input closed', 'P_EBADF', function* () { yield* s_close(0); return yield* os.s_cat(['cat']); }],
  ['s_mv of a missing file', 'P_ENOENT', () => os.s_mv('none', 'a')],
  ['s_mv of an unreadable file', 'P_EACCES', () => os.s_mv('secret', 'a')],
  ['s_mv onto a read-only file', 'P_EACCES', () => os.s_mv('text', 'fixed')],
  ['s_mv onto a directory', 'P_EISDIR', () => os.s_mv('text', 'folder')],
  ['s_mv to a long name', 'P_ENAMETOOLONG', () => os.s_mv('text', 'x'.repeat(40))],
  ['s_cp with one name', 'P_EINVAL', () => os.s_cp(['cp', 'text'])],
  ['s_cp of a missing file', 'P_ENOENT', () => os.s_cp(['cp', 'none', 'text'])],
  ['s_chmod of a missing file', 'P_ENOENT', () => os.s_chmod('none', 7)],
  ['s_chmod with two operations', 'P_EINVAL', () => os.s_chmod('text', os.CHMOD_ADD | os.CHMOD_REMOVE)],
  ['s_check_executable without x', 'P_EACCES', () => os.s_check_executable('text')],
  ['s_check_executable of a missing file', 'P_ENOENT', () => os.s_check_executable('none')],
])('%s is %s', (_, error, call) => {
  expect(furnished().machine.run(() => attempt(call()))).toBe(error);
});

// biome-ignore format: a table
const BY_NAME: [string, () => any][] = [
  ['s_open', () => s_open('text', F_WRITE)], ['s_unlink', () => os.s_unlink('text')], ['s_mv', () => os.s_mv('text', 'b')],
  ['s_cp', () => os.s_cp(['cp', 'text', 'b'])], ['s_chmod', () => os.s_chmod('text', 7)], ['s_touch', () => os.s_touch('text')],
];

test.each<[string, () => any]>([
  ...BY_NAME,
  ['s_ls', () => os.s_ls()],
  ['s_cat', () => os.s_cat(['cat', 'text'])],
  ['s_statfs', () => os.s_statfs()],
  ['s_check_executable', () => os.s_check_executable('text')],
])('%s with nothing mounted is P_ENODEV', (_, call) => {
  expect(new TestMachine({ device: undefined }).run(() => attempt(call()))).toBe('P_ENODEV');
});

test.each(BY_NAME)('%s on a read-only disk is P_EROFS', (_, call) => {
  const device = { ...memoryDevice(imageWith({ text: 'x' }).image), readOnly: 'for a test' };
  expect(new TestMachine({ device }).run(() => attempt(call()))).toBe('P_EROFS');
});

describe('a failing device', () => {
  test.each(BY_NAME)('%s is P_EIO', (_, call) => {
    const { machine, fails } = furnished();
    fails.write = true;
    expect(machine.run(() => attempt(call()))).toBe('P_EIO');
  });

  test.each<[string, () => any]>([
    ['s_read', on(F_READ, (fd) => s_read(fd, 1, buffer))],
    ['s_cat', () => os.s_cat(['cat', 'text'])],
    ['s_cp', () => os.s_cp(['cp', 'text', 'b'])],
  ])('%s that cannot read is P_EIO', (_, call) => {
    const { machine, fails } = furnished();
    fails.read = true;
    expect(machine.run(() => attempt(call()))).toBe('P_EIO');
  });

  test('s_write is P_EIO, and from then on the disk is read-only', () => {
    const { machine, fails } = furnished();
    const errors = machine.run(function* () {
      const fd = yield* s_open('text', F_APPEND);
      fails.write = true;
      const first = yield* attempt(s_write(fd, 'x'));
      fails.write = false;
      return [first, yield* attempt(s_write(fd, 'x'))];
    });
    expect(errors).toEqual(['P_EIO', 'P_EROFS']);
    expect(machine.sh('cat text')).toBe('hello world');
  });

  test('the last s_close of a deleted file is P_EIO, and still closes', () => {
    const { machine, fails } = furnished();
    const errors = machine.run(function* () {
      const fd = yield* s_open('text', F_READ);
      yield* os.s_unlink('text');
      fails.write = true;
      return [yield* attempt(s_close(fd)), yield* attempt(s_close(fd))];
    });
    expect(errors).toEqual(['P_EIO', 'P_EBADF']);
  });
});

test('a full disk is P_ENOSPC for a new entry, and for s_cp before it touches the destination', () => {
  const { machine } = furnished();
  machine.file('secret2', pattern(121 * 256)).sh('touch a b c', 'grow text 1');
  expect(machine.kernel.disk.space()).toMatchObject({ freeBlocks: 0, freeSlots: 0 });
  expect(machine.run(() => attempt(s_open('new', F_WRITE)))).toBe('P_ENOSPC');
  expect(machine.run(() => attempt(os.s_cp(['cp', 'secret2', 'text'])))).toBe('P_ENOSPC');
  expect(machine.sh('cat text')).toMatch(/^hello world/);
});

test('the 33rd descriptor is P_EMFILE and the 1,025th open file P_ENFILE; neither truncates', () => {
  const { machine } = furnished();
  const errors: unknown[] = [];
  machine.run(function* () {
    for (let child = 0; child < 36; child++) {
      yield* os.s_spawn(
        function* () {
          while ((yield* s_open('text', F_READ)) >= 0);
          errors.push(yield* attempt(s_open('text', F_WRITE)));
          yield* os.s_sleep(1000);
        },
        ['hog'],
      );
      yield* os.s_sleep(3);
    }
  });
  expect(errors).toEqual([...Array(35).fill('P_EMFILE'), 'P_ENFILE']);
  expect(machine.kernel.disk.stat('text').size).toBe(11);
});

test('open, read, seek, write and close return what they should', () => {
  const results = furnished().machine.run(function* () {
    const fd = yield* s_open('text', F_READ);
    return [
      ...[
        fd,
        yield* readText(fd, 5),
        yield* s_lseek(fd, 1, os.F_SEEK_CUR),
        yield* readText(fd),
        yield* s_read(fd, 9, buffer),
      ],
      ...[
        yield* s_lseek(fd, -3, os.F_SEEK_END),
        yield* readText(fd),
        yield* s_lseek(fd, 1, os.F_SEEK_SET),
        yield* readText(fd, 2),
      ],
      ...[yield* s_close(fd), yield* s_open('new', F_WRITE), yield* s_write(fd, 'é!?', 3), (yield* s_stat('new')).size],
    ];
  });
  expect(results).toEqual([3, 'hello', 0, 'world', 0, 0, 'rld', 0, 'el', 0, 3, 3, 3]);
});

test('F_APPEND writes at the end wherever the offset is, and a reader sees it at once', () => {
  const seen = furnished().machine.run(function* () {
    const reader = yield* s_open('text', F_READ);
    const writer = yield* s_open('text', F_APPEND);
    yield* s_lseek(writer, 0, os.F_SEEK_SET);
    yield* s_write(writer, '!');
    return yield* readText(reader);
  });
  expect(seen).toBe('hello world!');
});

test("a writer's seek grows the file at once, with zeros and not a deleted file's bytes", () => {
  const machine = new TestMachine().file('old', pattern(600));
  machine.sh('rm old');
  machine.run(function* () {
    yield* s_lseek(yield* s_open('new', F_WRITE), 500, os.F_SEEK_SET);
  });
  expect(readFile(machine.kernel.disk, 'new')).toEqual(new Uint8Array(500));
});

test('an unlinked file lives until its last descriptor closes', () => {
  const seen = furnished().machine.run(function* () {
    const free = function* () {
      return (yield* os.s_statfs()).freeBlocks;
    };
    const fd = yield* s_open('text', F_READ);
    return [
      yield* os.s_unlink('text'),
      yield* attempt(s_stat('text')),
      yield* readText(fd),
      yield* free(),
      yield* s_close(fd),
      yield* free(),
    ];
  });
  expect(seen).toEqual([0, 'P_ENOENT', 'hello world', 123, 0, 124]);
});

test('s_chmod adds, removes and assigns; it, s_mv and s_touch set the time', () => {
  let now = NOW;
  const machine = new TestMachine({ now: () => now }).file('a', 'kept');
  const seen = machine.run(function* () {
    const states = [];
    const modes = [os.CHMOD_ADD | 1, os.CHMOD_REMOVE | 2, os.CHMOD_ASSIGN | 3, 5];
    for (const call of [...modes.map((mode) => os.s_chmod('a', mode)), os.s_mv('a', 'b'), os.s_touch('b')]) {
      now++;
      const result = yield* call;
      const [{ permissions, mtime, size }] = yield* os.s_readdir();
      states.push([result, permissions, mtime - NOW, size].join(' '));
    }
    return [...states, yield* os.s_check_executable('b')];
  });
  expect(seen).toEqual(['0 7 1 4', '0 5 2 4', '0 3 3 4', '0 5 4 4', '0 5 5 4', '0 5 6 4', 0]);
});

test('s_ls, s_cat and u_perror write through descriptors 1 and 2', () => {
  const machine = new TestMachine().file('a', 'one\n').file('empty', '');
  const results = machine.run(function* () {
    const done = [yield* os.s_ls(null), yield* os.s_ls('a'), yield* os.s_cat(['cat', 'a', 'a'])];
    yield* s_open('none', F_READ);
    yield* os.u_perror('mine');
    return done;
  });
  const line = '2 -rw- 4 Dec 21 09:47:43 2026 a\n';
  expect(results).toEqual([0, 0, 0]);
  expect(machine.output).toBe(
    `$ ${line}  -rw- 0 Dec 21 09:47:43 2026 empty\n${line}one\none\nmine: no such file or directory\n$ `,
  );
});

test('s_cp copies in its three forms, and never onto the mounted image', () => {
  const { path } = sandbox({ in: pattern(3000) });
  const results = new TestMachine({ host: hostFiles(path('disk')) }).run(function* () {
    const forms = [
      ['-h', path('in'), 'a'],
      ['a', 'b'],
      ['b', '-h', path('out')],
      ['b', '-h', path('disk')],
      ['-h', path('none'), 'b'],
    ];
    const seen = [];
    for (const form of forms) seen.push(yield* attempt(os.s_cp(['cp', ...form])));
    return seen;
  });
  expect(results).toEqual([0, 0, 0, 'P_EBUSY', 'P_ENOENT']);
  expect(new Uint8Array(readFileSync(path('out')))).toEqual(pattern(3000));
});
