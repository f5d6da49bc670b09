import { expect, test } from 'vitest';
import { s_write } from '../../src/user/lib/calls.js';
import { TestMachine } from '../support/machine.js';

test('task runs its steps as a process of that name, and only cpu takes the CPU', () => {
  const machine = new TestMachine({ policy: 'fcfs' });
  machine.sh('task editor io 2 cpu 2 io 1 cpu 1 io 2 &');
  expect(machine.kernel.processes.get(3).argv[0]).toBe('editor');
  expect(machine.tick(9)).toEqual([0, 0, 3, 3, 0, 3, 0, 0, 0]);
  expect(machine.log).toContain('[10] EXITED 3');
});

test('a task declares its length', () => {
  const machine = new TestMachine({ policy: 'srtf' });
  machine.sh('task long cpu 2 io 1 cpu 2 & task short cpu 3 &');
  expect(machine.tick(4)).toEqual([4, 4, 4, 3]);
});

test('a task that is stopped in its last I/O ends once it is continued', () => {
  const machine = new TestMachine();
  machine.sh('task t cpu 1 io 9 &', 'kill -stop 3', 'sleep 2');
  expect(machine.stateOf(3)).toBe('stopped');
  expect(machine.sh('kill -cont 3', 'sleep 1')).toContain('Done');
});

test.each([
  ['task', 'the name is missing'],
  ['task cpu 3', 'the name is missing'],
  ['task a io 3', 'never use the CPU'],
  ['task a cpu', "'cpu' needs a time"],
  ['task a cpu 1.5', "'1.5' is not a whole number"],
  ['task a run 1', "'run' is no step"],
])('%s is refused', (line, message) => {
  expect(new TestMachine().sh(line)).toContain(message);
});

test("a user's own program or script called task goes first, but a mere file does not", () => {
  const own = new TestMachine({ programs: { task: () => s_write(1, 'mine') } });
  expect([own.sh('task'), own.sh('man').match(/^task/gm)?.length]).toEqual(['mine', 1]);
  expect(new TestMachine().file('task', 'echo script', 7).sh('task')).toBe('script\n');
  expect(new TestMachine().file('task', 'data').sh('task a cpu 1')).toBe('');
});
