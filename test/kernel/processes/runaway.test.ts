// Programs that could keep the CPU or the terminal for ever.
import { expect, test } from 'vitest';
import * as os from '../../../src/index.js';
import { TestMachine } from '../../support/machine.js';
import { POLICY_NAMES } from '../../support/random-runs.js';

function* poll() {
  const pid = yield* os.s_spawn(() => os.s_compute(3), ['kid']);
  while ((yield* os.s_waitpid(pid, null, true)) === 0);
  yield* os.s_write(1, 'reaped');
}

function* chatter() {
  for (;;) yield* os.s_getpid();
}

test.each(POLICY_NAMES)('under %s a polling parent lets its child run', (policy) => {
  expect(new TestMachine({ policy, programs: { poll } }).type('poll').settle(100)).toBe('reaped');
});

test('the express lane takes turns with the policy in the end, but not during a long script', () => {
  const machine = new TestMachine({ policy: 'fcfs', programs: { chatter } });
  machine.file('long', 'echo\n'.repeat(500), 7).sh('busy &');
  machine.tick(3);
  expect(machine.type('long').tick(1000)).not.toContain(3);
  machine.settle();
  machine.sh('chatter &');
  expect(
    machine
      .tick(6000)
      .slice(-10)
      .filter((pid) => pid === 3),
  ).toHaveLength(5);
});

test.each([
  ['ends', () => os.s_sleep(5)],
  [
    'stops',
    function* () {
      yield* os.s_kill(yield* os.s_getpid(), os.P_SIGSTOP);
    },
  ],
])('a background job that takes the terminal and %s gives it back', (_, last) => {
  function* grab() {
    yield* os.s_sleep(3);
    yield* os.s_set_foreground(yield* os.s_getpid());
    yield* last();
  }
  const machine = new TestMachine({ programs: { grab } });
  machine.sh('grab &');
  expect(machine.tick(30).slice(-5)).toEqual([0, 0, 0, 0, 0]);
  expect(machine.sh('echo back')).toContain('back\n');
});

test('Ctrl-C reaches a job that has handed the terminal back to the shell', () => {
  function* dodge() {
    yield* os.s_set_foreground(2);
    yield* os.s_compute(Infinity);
  }
  const machine = new TestMachine({ programs: { dodge } });
  machine.type('dodge').tick(5);
  machine.machine.apply({ kind: 'interrupt' });
  machine.settle(10);
  expect(machine.stateOf(3)).toBeUndefined();
});

test('kill %1 ends a job that keeps spawning', () => {
  function* breed() {
    for (;;) {
      yield* os.s_spawn(() => os.s_sleep(1000), ['pup']);
      yield* os.s_compute();
    }
  }
  const machine = new TestMachine({ programs: { breed } });
  machine.sh('nice 0 breed &');
  machine.tick(10);
  machine.sh('kill %1', '');
  machine.tick(5);
  expect(machine.kernel.processes.all().map(({ pid }) => pid)).toEqual([1, 2]);
});
