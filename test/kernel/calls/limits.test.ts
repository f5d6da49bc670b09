// The limits of system calls as the manual states them, each tried on both of its sides.
import { expect, test } from 'vitest';
import * as os from '../../../src/index.js';
import { attempt, TestMachine } from '../../support/machine.js';

test('closing a file frees its row of the open-file table', () => {
  const failures = new TestMachine().file('text', 'hello').run(function* () {
    let count = 0;
    for (let round = 0; round < 1100; round++)
      count += Number((yield* os.s_close(yield* os.s_open('text', os.F_READ))) < 0);
    return count;
  });
  expect(failures).toBe(0);
});

test('a closed descriptor does not count against the 32', () => {
  const fd = new TestMachine().file('text', 'hello').run(function* () {
    while ((yield* os.s_open('text', os.F_READ)) >= 0);
    yield* os.s_close(7);
    return yield* attempt(os.s_open('text', os.F_READ));
  });
  expect(fd).toBe(7);
});

test("a lock's name has up to 64 characters", () => {
  const results = new TestMachine().run(function* () {
    return [yield* attempt(os.s_lock('x'.repeat(64))), yield* attempt(os.s_lock('x'.repeat(65)))];
  });
  expect(results).toEqual([0, 'P_EINVAL']);
});

test("a program's arguments are all text, of up to 65,536 bytes", () => {
  const results = new TestMachine().run(function* () {
    const spawn = (argv: any) => attempt(os.s_spawn_with(function* () {}, argv, {}));
    return [yield* spawn(['x'.repeat(65_536)]), yield* spawn(['x'.repeat(65_537)]), yield* spawn(['x', 7])];
  });
  expect(results).toEqual([expect.any(Number), 'P_E2BIG', 'P_EINVAL']);
});

test('the CPUs cannot change under a living process with an affinity', () => {
  const machine = new TestMachine({
    setup: { cpus: 2, queues: 'per-cpu', steal: 0, switchCost: 0, migrationCost: 0, firstSwitch: 'no', locks: 'plain' },
  });
  machine.sh('task pin --affinity 1 cpu 900 &');
  expect(() => machine.kernel.changeSetup({ queues: 'shared' })).toThrow('pin has an affinity');
  expect(() => machine.kernel.changeSetup({ cpus: 1 })).toThrow('pin has an affinity');
  machine.sh('kill %1');
  expect(() => machine.kernel.changeSetup({ cpus: 1 })).not.toThrow();
});

test('under mlq, nice moves a process to the queue of its new priority', () => {
  const machine = new TestMachine({ policy: 'mlq' });
  machine.sh('busy & busy &');
  machine.tick(5);
  machine.sh('nice_pid 0 4');
  expect(machine.tick(6)).toEqual([4, 4, 4, 4, 4, 4]);
});

test('a pipe holds 4,096 bytes, and then its writer blocks', () => {
  const machine = new TestMachine();
  const state = machine.run(function* () {
    const [, input] = (yield* os.s_pipe()) as [number, number];
    const writer = function* (): os.Call<void> {
      yield* os.s_write(input, new Uint8Array(4000));
      yield* os.s_write(input, new Uint8Array(97));
    };
    const pid = yield* os.s_spawn_with(writer, ['writer'], { descriptors: [0, 1, 2, 3, 4] });
    yield* os.s_sleep(5);
    return machine.stateOf(pid);
  });
  expect(state).toBe('blocked');
});

test('init reaps a zombie whose parent ends', () => {
  const machine = new TestMachine();
  machine.sh('zombify &');
  machine.tick(5);
  expect(machine.stateOf(4)).toBe('zombie');
  machine.sh('kill 3');
  machine.tick(5);
  expect(machine.stateOf(4)).toBeUndefined();
});

test('a semaphore keeps its count after its users have ended', () => {
  const machine = new TestMachine();
  machine.sh('task giver cpu 1 up S');
  expect(machine.sh('task taker down S cpu 1', 'echo done')).toBe('done\n');
});
