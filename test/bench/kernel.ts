// Times a tick with several CPUs, with locks, and with programs and policies that a user has loaded.
import { boot, definePolicy, s_compute, s_lock, s_unlock } from '../../src/index.js';
import { inTurns, nsEach, type Row, ratioRow, timeOf } from './measure.js';

const TICKS = 100_000;

/** Starts the commands in the background, and returns a function that times a batch of ticks. */
function machineRunning(lines: string[], options: Parameters<typeof boot>[0] = {}) {
  const machine = boot(options);
  for (const line of lines) machine.type(`${line} &`);
  while (!machine.atPrompt) machine.tick();
  machine.tick(TICKS);
  let scheduled = 0;
  machine.subscribe(({ type }) => {
    if (type === 'scheduled') scheduled++;
  });
  return () => {
    scheduled = 0;
    const time = timeOf(() => machine.tick(TICKS));
    if (scheduled !== TICKS * (options.cpus ?? 1)) throw new Error('a CPU idled');
    return time;
  };
}

export function* cpuRows(): Generator<Row> {
  const busy = Array(24).fill('busy');
  for (const queues of ['shared', 'per-cpu'] as const) {
    const both = inTurns(9, machineRunning(busy, { cpus: 8, queues }), machineRunning(busy));
    yield ratioRow(`A tick on 8 busy CPUs, ${queues}`, both, 'on one', 10, nsEach(TICKS));
  }
}

export function* lockRows(): Generator<Row> {
  function* contender() {
    for (;;) {
      yield* s_lock('A');
      yield* s_compute(2);
      yield* s_unlock('A');
    }
  }
  const contenders = (count: number) =>
    machineRunning(
      Array.from({ length: count }, (_, at) => `nice ${at % 2} contender`),
      { programs: { contender }, locks: 'inherit' },
    );
  yield ratioRow(
    'A lock and unlock, 1,000 waiters',
    inTurns(7, contenders(1001), contenders(11)),
    'with 10',
    2.5,
    nsEach(TICKS / 2),
  );
}

export function* loadedRows(): Generator<Row> {
  function* spinner() {
    for (;;) yield* s_compute();
  }
  const six = (line: string) => Array(6).fill(line);
  const programs = inTurns(7, machineRunning(six('spinner'), { programs: { spinner } }), machineRunning(six('busy')));
  yield ratioRow('A loaded program that calls s_compute in every tick', programs, 'busy', 5, nsEach(TICKS));
  const turns = definePolicy({
    summary: 'round robin',
    pick: (ready, { last }) => ready.find((job) => job !== last) ?? ready[0],
  });
  const policies = inTurns(
    7,
    machineRunning(six('busy'), { policies: { turns }, policy: 'turns' }),
    machineRunning(six('busy'), { policy: 'rr:quantum=1' }),
  );
  yield ratioRow('A loaded round robin', policies, 'rr:quantum=1', 5, nsEach(TICKS));
}
