import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROTOCOLS } from '../../../src/abi/locks.js';
import { parseSteps, timeIn } from '../../../src/abi/steps.js';
import * as os from '../../../src/index.js';
import { cases } from '../../support/cases.js';
import { TestMachine } from '../../support/machine.js';
import { anySetup, POLICY_NAMES } from '../../support/random-runs.js';
import { sandbox } from '../../support/sandbox.js';
import { runWorkload } from '../../support/workloads.js';

/** Naming a lock takes it, or gives it back if it is held. */
const stepsFrom = (moves: string[]) =>
  fc.array(fc.constantFrom(...moves), { minLength: 3, maxLength: 12 }).map((picked) => {
    const held = new Set<string>();
    const toggle = (name: string) => `${held.delete(name) ? 'unlock' : held.add(name) && 'lock'} ${name}`;
    return `${picked.map((move) => (move.length === 1 ? toggle(move) : move)).join(' ')} cpu 1`;
  });
const LOCKING = ['A', 'B', 'C', 'cpu 1', 'cpu 2'];

const anyInput = fc.oneof(
  fc.record({
    kind: fc.constant('signal' as const),
    pid: fc.integer({ min: 3, max: 8 }),
    signal: fc.constantFrom(0, 1, 1, 2, 2, 2),
  }),
  fc.record({ kind: fc.constant('nice' as const), pid: fc.integer({ min: 3, max: 8 }), priority: fc.nat(2) }),
  fc.record({ kind: fc.constant('setup' as const), changes: fc.record({ locks: fc.constantFrom(...PROTOCOLS) }) }),
);

/** From the events alone: who holds what, and the cycles of waits. */
function watch(machine: TestMachine) {
  const holders = new Map<string, number>();
  const waits = new Map<number, string>();
  const seen = { holders, waits, closed: [] as number[][], reported: [] as number[][] };
  machine.bus.subscribe((event) => {
    if (event.type === 'locked') expect(holders.get(event.name)).toBeUndefined();
    if (event.type === 'locked') holders.set(event.name, event.pid);
    if (event.type === 'unlocked') holders.delete(event.name);
    if (event.type === 'unblocked' || event.type === 'stopped' || event.type === 'zombie') waits.delete(event.pid);
    if (event.type === 'deadlock') seen.reported.push([...event.pids]);
    if (event.type !== 'blocked' || !('name' in event.wait)) return;
    waits.set(event.pid, event.wait.name);
    const chain = [event.pid];
    for (let next = holders.get(event.wait.name); next && chain.length < 9; next = holders.get(waits.get(next)!)) {
      if (next === event.pid) return void seen.closed.push(chain);
      chain.push(next);
    }
  });
  return seen;
}

test('random steps, kills, stops and nice keep every rule of locks', () => {
  const tasks = fc.array(fc.tuple(fc.nat(2), stepsFrom([...LOCKING, 'io 2', 'up S', 'down S'])), {
    minLength: 3,
    maxLength: 6,
  });
  const inputs = fc.array(fc.option(anyInput, { freq: 2 }), { minLength: 50, maxLength: 50 });
  const totals = { deadlocks: 0, lent: 0 };
  const property = fc.property(
    tasks,
    inputs,
    fc.constantFrom(...POLICY_NAMES),
    anySetup,
    fc.constantFrom(...PROTOCOLS),
    (all, moves, policy, setup, locks) => {
      const machine = new TestMachine({ policy, setup: { ...setup, locks } });
      const { holders, waits, closed, reported } = watch(machine);
      machine.type(
        all
          .map(([priority, steps]) => `nice ${priority} task t ${steps} --deadline ${900 - 100 * priority} &`)
          .join(' '),
      );
      for (const move of moves) {
        machine.tick();
        if (move) machine.machine.apply(move);
        const living = machine.kernel.processes.all().filter(({ state }) => state !== 'zombie');
        const protocol = machine.kernel.scheduler.configuration.setup.locks;
        // Under edf the deadline is lent, and under rm the period, which these tasks lack.
        const isByTime = policy === 'edf' || policy === 'rm';
        const own = ({ ownPriority, timing }) => {
          if (!isByTime) return ownPriority;
          return policy === 'edf' && timing ? timing.release + timing.deadline : Infinity;
        };
        const due = (pid: number, depth = 0): number => {
          const held = [...holders].filter(([, holder]) => holder === pid).map(([name]) => name);
          const lent = {
            plain: () => [],
            inherit: () =>
              [...waits]
                .filter(([, name]) => held.includes(name) && depth < 7)
                .map(([waiter]) => due(waiter, depth + 1)),
            ceiling: () => living.filter(({ argv }) => held.some((name) => argv.includes(name))).map(own),
          }[protocol]();
          return Math.min(own(machine.kernel.processes.get(pid)), ...lent);
        };
        const effective = living.map((each) => (isByTime ? (each.inheritedTime ?? own(each)) : each.priority));
        // A call of expect in every tick would take most of the test's time.
        assert.deepEqual(
          effective,
          living.map(({ pid }) => due(pid)),
        );
        if (isByTime)
          assert.deepEqual(
            living.filter(({ priority, ownPriority }) => priority !== ownPriority),
            [],
          );
        const count = machine.kernel.locks.list().find(({ name }) => name === 'S')?.count;
        for (const name of waits.values()) assert(name === 'S' ? count === 0 : holders.has(name), 'a wake-up was lost');
        for (const pid of holders.values())
          assert(
            living.some((each) => each.pid === pid),
            'a dead process holds a lock',
          );
        totals.lent += Number(living.some((each) => each.inheritedPriority !== undefined));
      }
      expect(reported).toEqual(closed);
      totals.deadlocks += closed.length;
    },
  );
  fc.assert(property, { numRuns: cases(400) });
  expect(Math.min(totals.deadlocks, totals.lent)).toBeGreaterThan(5);
});

test('ceiling under priority on one CPU never deadlocks, where plain locks do', () => {
  const job = fc.record({ arrival: fc.nat(6), priority: fc.nat(3), text: stepsFrom(LOCKING) });
  let plainDeadlocks = 0;
  const property = fc.property(
    fc.array(job, { minLength: 2, maxLength: 5 }),
    fc.constantFrom('priority', 'priority:quantum=1', 'priority:best=high,ties=arrival'),
    (all, policy) => {
      const jobs = all.map(({ text, ...rest }, index) => {
        const steps = parseSteps(text.split(' '), Number);
        return {
          ...rest,
          name: `J${index}`,
          line: 1,
          steps,
          burst: timeIn(steps, 'cpu'),
          tickets: undefined,
          ioEvery: 0,
          ioTime: 0,
        };
      });
      plainDeadlocks += runWorkload(jobs, policy).deadlocks.length;
      expect(runWorkload(jobs, policy, { setup: { locks: 'ceiling' } }).stuck).toEqual([]);
    },
  );
  fc.assert(property, { numRuns: cases(500) });
  expect(plainDeadlocks).toBeGreaterThan(5);
});

test('a stopped waiter is passed over, and keeps its seniority', () => {
  const machine = new TestMachine({ policy: 'rr' });
  machine.type('task a lock X cpu 20 & task b lock X cpu 9 & task c lock X cpu 9 & task d lock X cpu 9 &');
  machine.tick(10);
  machine.machine.apply({ kind: 'signal', pid: 4, signal: os.P_SIGSTOP });
  machine.tick(18);
  machine.machine.apply({ kind: 'signal', pid: 4, signal: os.P_SIGCONT });
  machine.tick(40);
  expect(machine.events.flatMap(({ event }) => (event.type === 'locked' ? event.pid : []))).toEqual([3, 5, 4, 6]);
});

test('misusing a lock is an error, and not a wait', () => {
  const codes: number[] = [];
  function* misuse() {
    yield* os.s_lock('A');
    for (const call of [
      () => os.s_lock('A'),
      () => os.s_unlock('B'),
      () => os.s_up('A'),
      () => os.s_lock(''),
      () => os.s_semaphore('S', -1),
    ])
      if ((yield* call()) === -1) codes.push(yield* os.P_ERRNO());
  }
  const machine = new TestMachine({ programs: { misuse } });
  machine.type('misuse');
  machine.tick(5);
  expect(codes).toEqual([os.P_EDEADLK, os.P_EPERM, os.P_EINVAL, os.P_EINVAL, os.P_EINVAL]);
});

test('the shell lives through a deadlock, lists it, and breaks it', () => {
  const { out } = sandbox().pennos(
    'dine 2 &\nsleep 3\nlocks\nkill 5\nsleep 3\ntask t --semaphore S=2 down S cpu 1\nlocks inherit\nlocks\n',
  );
  expect(out).toMatch(
    /fork0: held by \d, wanted by \d\nfork1: held by \d, wanted by \d\nlocks: plain\n(\w+ eats\n){2}/,
  );
  expect(out).toContain('locks: inherit\nS: count 1\n');
});

test('pennos-sched reports a deadlock, with the time blocked, and exits 0', () => {
  const { run } = sandbox();
  const { code, out } = run('pennos-sched', ['deadlock', '--json']);
  expect([code, JSON.parse(out).runs[0].deadlock]).toEqual([0, { time: 4, jobs: ['A', 'B'], locks: ['X', 'Y'] }]);
  expect(run('pennos-sched', ['deadlock']).out).toContain(
    'Deadlock at 4: A waits for Y, held by B; B waits for X, held by A.',
  );
  expect(run('pennos-sched', ['pathfinder', '--csv']).out).toMatch(/,blocked\n.*\npriority,high,1,3,14,13,0,0,10\n/);
});

test.each([
  ['A,cpu 1 unlock X,', /line 3: unlock X: the job does not hold it/],
  ['A,lock X lock X cpu 1,', /line 3: lock X: the job already holds it/],
  ['A,lock X cpu 1,5', /line 3: X is never unlocked/],
  ['A,lock S cpu 1,', /line 3: S is used both as a lock and as a semaphore/],
])('the row %s is refused', (row, message) => {
  const { code, err } = sandbox({ jobs: `name,steps,period\nfirst,up S cpu 1,\n${row}` }).run('pennos-sched', ['jobs']);
  expect([code, err]).toEqual([1, expect.stringMatching(message)]);
});
