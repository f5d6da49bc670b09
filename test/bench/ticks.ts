// Times the kernel's tick, and whole workloads, under every policy.
import { boot } from '../../src/index.js';
import { seededRandom } from '../../src/sched/rules/random.js';
import { listPolicies } from '../../src/sched/settings/spec.js';
import { runWorkload } from '../support/workloads.js';
import { inTurns, ms, type Row, timeOf, times } from './measure.js';

const UNSORTED_POLICIES = ['pennos', 'fcfs', 'rr', 'mlfq'];

function busyMachine(processes: number, policy = 'pennos') {
  const machine = boot({ policy });
  for (let index = 0; index < processes; index++) machine.type(`nice ${index % 3} busy &`);
  while (!machine.atPrompt) machine.tick();
  let scheduled = 0;
  machine.subscribe((event) => {
    if (event.type === 'scheduled') scheduled++;
  });
  return (ticks: number) => {
    scheduled = 0;
    const time = timeOf(() => machine.tick(ticks));
    if (scheduled !== ticks) throw new Error('the machine idled');
    return time;
  };
}

/** Six generators resumed in turn, and one listener told of each. */
function bareLoop(ticks: number) {
  const generators = Array.from({ length: 6 }, function* () {
    for (;;) yield 0;
  });
  const counts = generators.map(() => 0);
  const listeners = [(event: { pid: number }) => counts[event.pid]++];
  return timeOf(() => {
    for (let tick = 0; tick < ticks; tick++) {
      generators[tick % 6].next();
      for (const listener of listeners) listener({ pid: tick % 6 });
    }
  });
}

function workload(count: number) {
  const random = seededRandom(1);
  const whole = (below: number) => Math.floor(random() * below);
  return Array.from({ length: count }, (_, index) => ({
    ...{ name: `J${index}`, line: index, arrival: whole(5 * count), burst: 1 + whole(20), priority: whole(3) },
    ...{ tickets: undefined, ioEvery: whole(6), ioTime: whole(5) },
  }));
}

export function* tickRows(): Generator<Row> {
  const six = busyMachine(6);
  const [ours, bare] = inTurns(
    7,
    () => six(1e6),
    () => bareLoop(1e6),
  ).map((time) => 1000 / time);
  yield {
    what: 'Ticks a second, six busy processes',
    ours: `${ours.toFixed(1)} M, ${times(ours / bare)}`,
    beside: `bare generator loop ${bare.toFixed(1)} M`,
    target: 'at least 0.15×',
    holds: ours / bare >= 0.15,
  };
  const crowded = listPolicies().map(({ name }) => {
    const [many, few] = inTurns(
      7,
      ...[1000, 10].map((count) => busyMachine(count, name)).map((run) => () => run(50_000)),
    );
    return { name, ratio: many / few, sorts: !UNSORTED_POLICIES.includes(name) };
  });
  const [queue, sorting] = [false, true].map((kind) =>
    crowded.filter(({ sorts }) => sorts === kind).reduce((a, b) => (b.ratio > a.ratio ? b : a)),
  );
  yield {
    what: 'A tick with 1,000 processes against 10, the worst policies',
    ours: `${times(queue.ratio)} (${queue.name}); of those that sort, ${times(sorting.ratio)} (${sorting.name})`,
    beside: '',
    target: 'at most 1.5× and 2.5×',
    holds: queue.ratio <= 1.5 && sorting.ratio <= 2.5,
  };
}

export function* workloadRows(): Generator<Row> {
  const runs = listPolicies().map(({ name }) => {
    const [large, small] = inTurns(
      5,
      ...[10_000, 1000].map(workload).map((jobs) => () => timeOf(() => runWorkload(jobs, name))),
    );
    return { name, large, small, ratio: large / small };
  });
  const worst = runs.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const total = (size: 'large' | 'small') => runs.reduce((sum, run) => sum + run[size], 0);
  const all = { large: total('large'), small: total('small') };
  for (const [label, { large, small }] of [
    ['every policy', all],
    [`the worst policy (${worst.name})`, worst],
  ] as const) {
    yield {
      what: `10,000 jobs, ${label}`,
      ours: `${ms(large)}, ${times(large / small)}`,
      beside: `1,000 jobs ${ms(small)}`,
      target: 'at most 20×',
      holds: large / small <= 20,
    };
  }
}
