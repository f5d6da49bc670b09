// Makes up an exercise for a policy. A seed must give the same one in every release, so keep the order of random draws.

import type { Watchdog } from '../../abi/ports.js';
import { ljf } from '../../sched/policies/ljf.js';
import { lrtf } from '../../sched/policies/lrtf.js';
import { mlq } from '../../sched/policies/mlq.js';
import { levelsIn } from '../../sched/rules/fixed-levels.js';
import { seededRandom } from '../../sched/rules/random.js';
import { parseSpec, type Spec, timesIn, withSetting } from '../../sched/settings/spec.js';
import type { PolicyChoice } from '../choose-policies.js';
import { type Run, runTable } from '../run.js';
import { lettersFor } from '../tables/jobs.js';
import { tableInText } from '../tables/read.js';
import type { Table } from '../tables/table.js';
import { type RunOptions, WorkloadError } from '../workload.js';
import { runWithDecisions } from './decisions.js';

const ATTEMPTS = 3000;
const PERIODS = [
  [4, 6, 8, 12, 24],
  [5, 6, 10, 12, 15, 20, 30, 60],
] as const;

/** A good exercise for a policy has a different schedule under each of these simpler ones. */
const CONTRASTS: Readonly<Record<string, readonly string[]>> = {
  fcfs: ['sjf'],
  srtf: ['fcfs', 'sjf'],
  hrrn: ['fcfs', 'sjf'],
  priority: ['fcfs', 'sjf', 'srtf'],
  edf: ['fcfs', 'srtf'],
  mlfq: ['fcfs', 'rr:quantum=4'],
  feedback: ['fcfs', 'rr:quantum=1'],
  pennos: ['fcfs', 'rr:quantum=1'],
};

/** Under these policies a new job starts equal to another, so a tie cannot be avoided. */
const ALWAYS_TIE = ['stride', 'cfs', 'eevdf'];

/** Returns the table as CSV. */
export function exercise(seed: number, count: number, problem: PolicyChoice & RunOptions, watchdog?: Watchdog): string {
  const { name } = problem.spec.type;
  if (name === 'lottery') throw new WorkloadError('a lottery cannot be worked out by hand; try --policy stride');
  if (problem.spec.values.by === 'estimate')
    throw new WorkloadError("an exercise's jobs have one burst each, which leaves nothing to estimate; leave out by");
  if (name === 'rm' && problem.setup?.queues === 'per-cpu')
    throw new WorkloadError(
      'tasks released together are dealt out by their rows, which is a convention; try --queues shared',
    );
  const random = seededRandom(seed);
  const heading = [`# Exercise ${seed}: draw the schedule under ${problem.spec.text}`, ...rulesToState(problem.spec)];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const columns = Object.entries(randomColumns((below) => Math.floor(random() * below), count, problem.spec));
    const rows = Array.from({ length: count }, (_, job) =>
      [lettersFor(job), ...columns.map(([, values]) => values[job])].join(','),
    );
    const csv = [['name', ...columns.map(([title]) => title)].join(','), ...rows].join('\n');
    if (isGoodExercise(tableInText(csv, 1), problem, watchdog)) return `${[...heading, csv].join('\n')}\n`;
  }
  throw new WorkloadError(
    `no table of ${count} jobs was found that shows what is special about ${problem.text}; try another --jobs`,
  );
}

/** The rules for ties that a student must be told, since the answer depends on them. */
function rulesToState(spec: Spec): string[] {
  if (spec.type === lrtf) return ['# Among equals, whoever arrived first goes first.'];
  if (spec.type === mlq)
    return [
      '# Queue 1 is the highest. A preempted job keeps its place, and the rest of its quantum.',
      ...(timesIn(spec).length > 0 ? ['# An arrival queues ahead of a job whose quantum ends just then.'] : []),
    ];
  return ALWAYS_TIE.includes(spec.type.name) ? ['# Among equals, whoever has waited longest goes first.'] : [];
}

function randomColumns(randomBelow: (below: number) => number, count: number, spec: Spec): Record<string, number[]> {
  const { type, values } = spec;
  const perJob = (value: (job: number) => number): number[] => Array.from({ length: count }, (_, job) => value(job));
  const distinct = (pool: number[]): number[] => perJob(() => pool.splice(randomBelow(pool.length), 1)[0] ?? 60);
  if (type.name === 'rm') {
    const period = distinct([...PERIODS[count > 4 ? 1 : 0]]);
    return { period, burst: period.map((length) => 1 + randomBelow(Math.ceil((1.2 * length) / count))) };
  }
  const quantum = [(type === mlq ? timesIn(spec) : values.quantum) ?? 1].flat().map(Number).find(Number.isFinite) ?? 1;
  const scale = Math.max(1, Math.ceil(quantum / 4));
  let clock = 0;
  const arrival = perJob((job) => {
    clock += job === 0 ? 0 : 1 + randomBelow(3 * scale);
    return clock;
  });
  const burst = distinct(Array.from({ length: 2 * count + 2 }, (_, index) => (index + 1) * scale + randomBelow(scale)));
  if (type.name === 'priority') return { arrival, burst, priority: distinct(perJob((job) => job + 1)) };
  if (type === mlq)
    return { arrival, burst, queue: perJob(() => 1 + randomBelow(levelsIn(String(values.levels)).length)) };
  if (type.name === 'pennos') return { arrival, burst, priority: perJob(() => randomBelow(3)) };
  if (type.name === 'edf')
    return { arrival, burst, deadline: burst.map((length) => length + 1 + randomBelow(count * (count + 3))) };
  return ALWAYS_TIE.includes(type.name)
    ? { arrival, burst, tickets: perJob(() => 1 + randomBelow(2) + 2 * randomBelow(2)) }
    : { arrival, burst };
}

/** A good exercise has one answer whatever the rule for ties, and no simpler policy gives that answer. */
function isGoodExercise(table: Table, problem: PolicyChoice & RunOptions, watchdog?: Watchdog): boolean {
  const { spec } = problem;
  const { run, decisions } = runWithDecisions(table, problem, watchdog);
  // The longest job runs until it ties with the next. ljf makes no choice then, and lrtf's exercise states its rule.
  const mayTie = spec.type === ljf || spec.type === lrtf;
  if ((!mayTie && decisions.some(({ isTie }) => isTie)) || run.misses?.length) return false;
  const scheduleText = ({ cpus, tasks, ticksAUnit }: Run): string =>
    `${ticksAUnit} ${cpus.map((row) => Array.from(row, (job) => tasks[job]?.name ?? job))}`;
  const givesSameSchedule = (other: Spec, jobs = table.jobs): boolean =>
    scheduleText(runTable({ ...table, jobs }, { ...problem, spec: other }, watchdog)) === scheduleText(run);
  const hasOneAnswer =
    withOtherValues(spec, 'ties').every((other) => givesSameSchedule(other)) &&
    givesSameSchedule(spec, table.jobs.toReversed());
  return hasOneAnswer && !contrastsTo(spec).some((other) => givesSameSchedule(other));
}

const withOtherValues = (spec: Spec, key: string): Spec[] =>
  (spec.type.settings[key]?.choices ?? [])
    .filter((value) => value !== spec.values[key])
    .map((value) => withSetting(spec, key, value));

function contrastsTo(spec: Spec): Spec[] {
  const { type, values } = spec;
  // These compare the policy itself, since a policy that a user has loaded may have the same name.
  if (type === ljf) return ['fcfs', 'sjf', 'lrtf'].map((text) => parseSpec(text));
  if (type === lrtf) return ['fcfs', 'ljf'].map((text) => parseSpec(text));
  if (type === mlq) return simplerLevels(spec);
  // For edf and rm, the non-preemptive form must differ from the default, but not the other way round.
  const contrastsPreemption = !type.needsDeadlines || values.preempt === 'no';
  return [
    ...(CONTRASTS[type.name] ?? ['fcfs']).map((text) => parseSpec(text)),
    ...(contrastsPreemption ? withOtherValues(spec, 'preempt') : []),
    ...(values.choose === 'slice' ? withOtherValues(spec, 'choose') : []),
  ];
}

/** Simpler forms of an mlq: a single queue, and the same queues all run first come, first served. */
function simplerLevels(spec: Spec): Spec[] {
  const levels = String(spec.values.levels).split('/');
  return ['fcfs', ...levels.slice(0, 1), levels.map(() => 'fcfs').join('/')]
    .filter((simpler) => simpler !== spec.values.levels)
    .map((simpler) => withSetting(spec, 'levels', simpler));
}
