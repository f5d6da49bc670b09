import fc from 'fast-check';
import type { Input } from '../../src/machine/inputs.js';
import type { Session } from '../../src/machine/session.js';
import { listPolicies } from '../../src/sched/settings/spec.js';

export const POLICY_NAMES = listPolicies().map(({ name }) => name);

// biome-ignore format: a list
export const COMMAND_LINES = [
  'busy &', 'nice 0 busy &', 'nice 2 work 9 2 3 &', 'sleep 0.4', 'sleep 1 &', 'zombify &', 'orphanify', 'hang', 'ps', 'ls', 'cat',
  'cat &', 'grow a 5 & grow b 4 &', 'rm a', 'mv b a', 'cp readme c', 'cat readme | cat | wc', 'demo', 'fg', 'bg', 'kill %1',
  'kill -stop 3', 'nice_pid 2 4', 'sched mlfq', 'echo 世界 é > 名前', 'cat 名前', 'clear', 'crash', 'nosuch', '  spaced\tout ',
  'task p --period 5 cpu 2 io 1 &', 'task q --affinity 0 cpu 9 &', 'dine 3 &', 'buffer &', 'locks inherit',
];

const pid = fc.integer({ min: 1, max: 9 });

export const anySetup = fc
  .record({
    cpus: fc.constantFrom(1, 2, 3, 8),
    queues: fc.constantFrom('shared' as const, 'per-cpu' as const),
    steal: fc.nat(3),
    switchCost: fc.constantFrom(0, 0, 1, 2),
    migrationCost: fc.nat(1),
  })
  .map((setup) => ({ ...setup, steal: setup.queues === 'shared' ? 0 : setup.steal }));

const input: fc.Arbitrary<Input> = fc.oneof(
  {
    weight: 10,
    arbitrary: fc.constantFrom(...COMMAND_LINES).map((line) => ({ kind: 'text' as const, text: `${line}\n` })),
  },
  fc.constantFrom<Input>({ kind: 'interrupt' }, { kind: 'suspend' }, { kind: 'reboot' }, { kind: 'text', text: '' }),
  fc.record({ kind: fc.constant('signal' as const), pid, signal: fc.nat(2) }),
  fc.record({ kind: fc.constant('nice' as const), pid, priority: fc.nat(2) }),
  fc.record({
    kind: fc.constant('setup' as const),
    changes: fc.oneof(fc.record({ cpus: fc.integer({ min: 1, max: 8 }) }), fc.record({ steal: fc.nat(2) })),
  }),
  fc.record({ kind: fc.constant('policy' as const), spec: fc.constantFrom(...POLICY_NAMES) }),
);

/** Inputs, each with the ticks that follow it. */
export const randomRun = fc.array(fc.tuple(input, fc.nat(12)), { minLength: 5, maxLength: 25 });

export function play(session: Session, run: [Input, number][], afterTick = () => {}) {
  for (const [each, ticks] of run) {
    session.apply(each);
    for (let done = 0; done < ticks && !session.halted; done++) {
      session.tick();
      afterTick();
    }
  }
}
