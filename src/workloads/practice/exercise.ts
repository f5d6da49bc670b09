// Makes up an exercise for a policy. A seed gives the same one in every release, so nothing here may draw differently.

import type { Watchdog } from '../../abi/ports.js';
import { ljf } from '../../sched/policies/ljf.js';
import { lrtf } from '../../sched/policies/lrtf.js';
import { mlq } from '../../sched/policies/mlq.js';
import { levelsIn } from '../../sched/rules/fixed-levels.js';
import { seededRandom } from '../../sched/rules/random.js';
import { parseSpec, type Spec, timesIn, withSetting } from '../../sched/settings/spec.js';
import type { Choice } from '../choose-policies.js';
import { type Run, runTable } from '../run.js';
import { lettersFor } from '../tables/jobs.js';
import { tableInText } from '../tables/read.js';
import type { Table } from '../tables/table.js';
import { type Conditions, WorkloadError } from '../workload.js';
import { decide } from './decisions.js';

export const JOBS_IN_AN_EXERCISE = { least: 2, usual: 4, most: 12 };

const ATTEMPTS = 3000;
const PERIODS = [
  [4, 6, 8, 12, 24],
  [5, 6, 10, 12, 15, 20, 30, 60],
] as const;

/** An exercise is worth setting if each of these policies would get it wrong. */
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

/** Under these a newcomer starts level with another job, so some tie cannot be avoided. */
const STARTS_LEVEL = ['stride', 'cfs', 'eevdf'];

/** Returns the table as CSV. */
export function exercise(seed: number, count: number, problem: Choice & Conditions, watchdog?: Watchdog): string {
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
    const columns = Object.entries(drawColumns((below) => Math.floor(random() * below), count, problem.spec));
    const rows = Array.from({ length: count }, (_, job) =>
      [lettersFor(job), ...columns.map(([, values]) => values[job])].join(','),
    );
    const csv = [['name', ...columns.map(([title]) => title)].join(','), ...rows].join('\n');
    if (isWorthSetting(tableInText(csv, 1), problem, watchdog)) return `${[...heading, csv].join('\n')}\n`;
  }
  throw new WorkloadError(
    `no table of ${count} jobs was found that shows what is special about ${problem.text}; try another --jobs`,
  );
}

/** The conventions that the answer cannot do without. */
function rulesToState(spec: Spec): string[] {
  if (spec.type === lrtf) return ['# Among equals, whoever arrived first goes first.'];
  if (spec.type === mlq)
    return [
      '# Queue 1 is the highest. A preempted job keeps its place, and the rest of its quantum.',
      ...(timesIn(spec).length > 0 ? ['# An arrival queues ahead of a job whose quantum ends just then.'] : []),
    ];
  return STARTS_LEVEL.includes(spec.type.name) ? ['# Among equals, whoever has waited longest goes first.'] : [];
}

function drawColumns(draw: (below: number) => number, count: number, spec: Spec): Record<string, number[]> {
  const { type, values } = spec;
  const each = (value: (job: number) => number): number[] => Array.from({ length: count }, (_, job) => value(job));
  const distinct = (pool: number[]): number[] => each(() => pool.splice(draw(pool.length), 1)[0] ?? 60);
  if (type.name === 'rm') {
    const period = distinct([...PERIODS[count > 4 ? 1 : 0]]);
    return { period, burst: period.map((length) => 1 + draw(Math.ceil((1.2 * length) / count))) };
  }
  const quantum = [(type === mlq ? timesIn(spec) : values.quantum) ?? 1].flat().map(Number).find(Number.isFinite) ?? 1;
  const scale = Math.max(1, Math.ceil(quantum / 4));
  let clock = 0;
  const arrival = each((job) => {
    clock += job === 0 ? 0 : 1 + draw(3 * scale);
    return clock;
  });
  const burst = distinct(Array.from({ length: 2 * count + 2 }, (_, index) => (index + 1) * scale + draw(scale)));
  if (type.name === 'priority') return { arrival, burst, priority: distinct(each((job) => job + 1)) };
  if (type === mlq) return { arrival, burst, queue: each(() => 1 + draw(levelsIn(String(values.levels)).length)) };
  if (type.name === 'pennos') return { arrival, burst, priority: each(() => draw(3)) };
  if (type.name === 'edf')
    return { arrival, burst, deadline: burst.map((length) => length + 1 + draw(count * (count + 3))) };
  return STARTS_LEVEL.includes(type.name)
    ? { arrival, burst, tickets: each(() => 1 + draw(2) + 2 * draw(2)) }
    : { arrival, burst };
}

function isWorthSetting(table: Table, problem: Choice & Conditions, watchdog?: Watchdog): boolean {
  const { spec } = problem;
  const { run, decisions } = decide(table, problem, watchdog);
  // The longest job is worn down until it ties with the next. ljf does not choose then, and lrtf's exercise states its rule.
  const mayTie = spec.type === ljf || spec.type === lrtf;
  if ((!mayTie && decisions.some(({ isTie }) => isTie)) || run.misses?.length) return false;
  const rowsOf = ({ cpus, tasks, ticksAUnit }: Run): string =>
    `${ticksAUnit} ${cpus.map((row) => Array.from(row, (job) => tasks[job]?.name ?? job))}`;
  const agrees = (other: Spec, jobs = table.jobs): boolean =>
    rowsOf(runTable({ ...table, jobs }, { ...problem, spec: other }, watchdog)) === rowsOf(run);
  const needsNoConvention =
    otherWay(spec, 'ties').every((other) => agrees(other)) && agrees(spec, table.jobs.toReversed());
  return needsNoConvention && !contrastsTo(spec).some((other) => agrees(other));
}

const otherWay = (spec: Spec, key: string): Spec[] =>
  (spec.type.settings[key]?.choices ?? [])
    .filter((value) => value !== spec.values[key])
    .map((value) => withSetting(spec, key, value));

function contrastsTo(spec: Spec): Spec[] {
  const { type, values } = spec;
  // These go by the policy and not by its name, which a loaded policy may have too.
  if (type === ljf) return ['fcfs', 'sjf', 'lrtf'].map((text) => parseSpec(text));
  if (type === lrtf) return ['fcfs', 'ljf'].map((text) => parseSpec(text));
  if (type === mlq) return simplerLevels(spec);
  // Under edf, rm and eevdf, only the variant must differ from the default, and not the other way round.
  const hasOtherWay = !type.needsDeadlines || values.preempt === 'no';
  return [
    ...(CONTRASTS[type.name] ?? ['fcfs']).map((text) => parseSpec(text)),
    ...(hasOtherWay ? otherWay(spec, 'preempt') : []),
    ...(values.choose === 'slice' ? otherWay(spec, 'choose') : []),
  ];
}

/** One queue for all, and the same queues without their own rules. */
function simplerLevels(spec: Spec): Spec[] {
  const levels = String(spec.values.levels).split('/');
  return ['fcfs', ...levels.slice(0, 1), levels.map(() => 'fcfs').join('/')]
    .filter((simpler) => simpler !== spec.values.levels)
    .map((simpler) => withSetting(spec, 'levels', simpler));
}
