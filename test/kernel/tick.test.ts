import { expect, test } from 'vitest';
import { s_compute, s_getpid, s_sleep } from '../../src/index.js';
import { TestMachine } from '../support/machine.js';

const count = (pids: number[], pid: number) => pids.filter((each) => each === pid).length;

test('boot: init starts the shell, both block, and the CPU idles', () => {
  const machine = new TestMachine();
  expect(machine.log).toEqual([
    '[0] CREATE 1',
    '[0] SCHEDULE 1',
    '[0] CREATE 2',
    '[0] BLOCKED 1',
    '[1] SCHEDULE 2',
    '[1] BLOCKED 2',
  ]);
  expect(machine.tick(3)).toEqual([0, 0, 0]);
});

test('a sleep of n in tick t lasts through t+n', () => {
  const machine = new TestMachine();
  machine.sh('sleep 0.3');
  expect(machine.log.slice(6)).toEqual([
    ...['[2] UNBLOCKED 2', '[2] SCHEDULE 2', '[2] CREATE 3', '[2] BLOCKED 2', '[3] SCHEDULE 3', '[3] BLOCKED 3'],
    ...['[7] UNBLOCKED 3', '[7] SCHEDULE 3', '[7] EXITED 3', '[7] ZOMBIE 3', '[7] UNBLOCKED 2'],
    ...['[8] SCHEDULE 2', '[8] WAITED 3', '[8] BLOCKED 2'],
  ]);
});

test('any 1,900 consecutive ticks split 900, 600, 400', () => {
  const machine = new TestMachine();
  machine.sh('nice 0 busy &', 'busy &', 'nice 2 busy &');
  const ran = machine.tick(1950);
  for (let start = 0; start <= 50; start++) {
    expect([3, 4, 5].map((pid) => count(ran.slice(start, start + 1900), pid))).toEqual([900, 600, 400]);
  }
});

test('the wheel turns in its order, and stands still on idle ticks', () => {
  const order = (idleTicks: number) => {
    const machine = new TestMachine();
    machine.tick(idleTicks);
    machine.sh('nice 0 busy & busy & nice 2 busy &');
    return machine
      .tick(19)
      .map((pid) => pid - 3)
      .join('');
  };
  expect(order(0)).toBe('1020101020102101020');
  expect(order(7)).toBe(order(0));
});

test('a queue is round robin, and a woken process goes ahead of the one just preempted', () => {
  const machine = new TestMachine();
  machine.sh('work 3 1 2 & busy &');
  expect(machine.tick(8)).toEqual([3, 4, 4, 3, 4, 4, 3, 4]);
});

test('a tick holds one unit of computation, and what follows it', () => {
  const machine = new TestMachine();
  const ticks = machine.run(function* () {
    const seen = [];
    for (let unit = 0; unit < 3; unit++) {
      yield* s_compute();
      yield* s_sleep(0);
      seen.push(machine.bus.tick);
    }
    return seen;
  });
  expect(ticks).toEqual([3, 4, 5]);
});

test.each([
  [0, 3],
  [1, 3],
  [5, 7],
])('s_compute(%i), begun in tick 3, ends in tick %i', (units, tick) => {
  const machine = new TestMachine();
  const ticks = machine.run(function* () {
    const begun = machine.bus.tick;
    yield* s_compute(units);
    return [begun, machine.bus.tick];
  });
  expect(ticks).toEqual([3, tick]);
});

test('a process that only makes system calls is preempted like any other', () => {
  const machine = new TestMachine({
    programs: {
      *chatter() {
        for (;;) yield* s_getpid();
      },
    },
  });
  machine.sh('chatter & busy &');
  expect(machine.tick(6)).toEqual([3, 4, 3, 4, 3, 4]);
});

test('the clock runs on while a sleeper is stopped', () => {
  const machine = new TestMachine();
  machine.sh('sleep 1 &');
  machine.tick(2);
  const signal = (number: number) => machine.machine.apply({ kind: 'signal', pid: 3, signal: number });
  signal(1);
  signal(2);
  expect(machine.stateOf(3)).toBe('blocked');
  signal(1);
  expect(machine.tick(20)).not.toContain(3);
  signal(2);
  expect(machine.tick()).toEqual([3]);
  expect(machine.stateOf(3)).toBe('zombie');
});

test('an ending logs EXITED, ZOMBIE and ORPHAN, and init reaps the orphan', () => {
  const machine = new TestMachine();
  machine.sh('orphanify', 'kill 4');
  machine.tick(3);
  const story = machine.log
    .map((line) => line.replace(/^\S+ /, ''))
    .filter((line) => /^(EX|ZO|OR|SI|WA).* [34]$/.test(line));
  expect(story).toEqual(['EXITED 3', 'ZOMBIE 3', 'ORPHAN 4', 'WAITED 3', 'SIGNALED 4', 'ZOMBIE 4', 'WAITED 4']);
});

test('init restarts a killed shell and continues a stopped one', () => {
  const machine = new TestMachine();
  machine.sh('kill -stop 2');
  expect(machine.sh('echo one')).toBe('one\n');
  machine.sh('kill 2');
  expect(machine.sh('ps')).toMatch(/^ +6 +1 +0 B +shell$/m);
});

test('a program that throws ends as signalled, with its message, and the machine goes on', () => {
  const machine = new TestMachine({
    programs: {
      *broken() {
        throw new Error('no such luck');
      },
    },
  });
  expect(machine.sh('broken', 'echo alive')).toBe('broken: no such luck\nalive\n');
  expect(machine.log).toContain('[3] SIGNALED 3');
});
