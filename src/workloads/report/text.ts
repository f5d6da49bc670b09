// The report for a terminal: one run in full, or several side by side.

import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { METRICS } from '../../machine/process-times.js';
import { JOB_FIGURES } from '../meter.js';
import type { Run } from '../run.js';
import { lengthOf, onOneClock } from '../schedule.js';
import type { Palette } from './gantt.js';
import { ganttChart, ganttStrips } from './gantt.js';
import { table, twoPlaces, unitOf } from './table.js';

const MISSES_TOLD = 5;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const rate = (throughput: number): string => throughput.toPrecision(3);

export function textReport(runs: readonly Run[], width: number, palette: Palette): string[] {
  const [first] = runs;
  const body =
    first && runs.length === 1 ? fullReport(first, width, palette) : comparison(onOneClock(runs), width, palette);
  return [...body, ...new Set(runs.flatMap(boundNotes))];
}

function fullReport(run: Run, width: number, palette: Palette): string[] {
  const { spec, jobs, averages, utilisation, contextSwitches, migrations, throughput, ticksAUnit } = run;
  const totals = [
    `${inUnits(lengthOf(run), ticksAUnit)} ${unitOf(run)}`,
    `utilisation ${percent(utilisation)}`,
    `context switches ${contextSwitches}`,
    ...(migrations === undefined ? [] : [`migrations ${migrations}`]),
    `throughput ${rate(throughput)}`,
  ];
  return [
    `Policy ${spec.text}`,
    '',
    ...ganttChart(run, width, palette),
    '',
    ...table([
      ['job', ...JOB_FIGURES],
      ...jobs.map((job) => [printable(job.name), ...JOB_FIGURES.map((key) => String(job[key] ?? '-'))]),
      ['average', '', '', '', ...METRICS.map((key) => twoPlaces(averages[key]))],
    ]),
    '',
    ...(totals.join(', ').length <= width
      ? [totals.join(', ')]
      : [`${totals.slice(0, 2).join(', ')},`, totals.slice(2).join(', ')]),
    ...(jobs.some(({ completion }) => completion === null)
      ? ['The averages leave out the jobs that were not complete at the end.']
      : []),
    ...missNotes(run),
  ];
}

function missNotes({ misses }: Run): string[] {
  if (misses?.length === 0) return ['No deadline is missed.'];
  const told = (misses ?? [])
    .slice(0, MISSES_TOLD)
    .map(
      ({ job, release, deadline }) => `${printable(job)}, released at ${release}, misses its deadline at ${deadline}.`,
    );
  return misses && misses.length > MISSES_TOLD ? [...told, `${misses.length} deadlines are missed in all.`] : told;
}

/** Liu and Layland's bounds, which hold on one CPU where deadlines equal periods. */
function boundNotes({ tasks, spec }: Run): string[] {
  const periodic = tasks.filter(({ period }) => period !== undefined);
  if (periodic.length === 0) return [];
  const load = periodic.reduce((sum, { burst, period = 1 }) => sum + burst / period, 0);
  const asked = `The tasks' utilisation is ${load.toFixed(3)}`;
  const { name, needsDeadlines } = spec.type;
  if (!needsDeadlines) return [`${asked}.`];
  const bound = name === 'rm' ? periodic.length * (2 ** (1 / periodic.length) - 1) : 1;
  const isUsual = periodic.every(({ period, deadline = period }) => deadline === period);
  return [
    `${asked}; ${name}'s bound on one CPU is ${bound.toFixed(3)}.`,
    ...(name === 'rm' ? ["Exceeding rm's bound does not prove a miss."] : []),
    ...(isUsual ? [] : ['The bound assumes deadlines equal to periods, which these are not.']),
  ];
}

interface Measure {
  readonly title: string;
  readonly of: (run: Run) => number;
  readonly text: (value: number) => string;
  readonly isMoreBetter?: boolean;
}

const MEASURES: readonly Measure[] = [
  ...METRICS.map((key) => ({ title: key, of: (run: Run) => run.averages[key], text: twoPlaces })),
  { title: 'busy', of: (run) => run.utilisation, text: percent, isMoreBetter: true },
  { title: 'switches', of: (run) => run.contextSwitches, text: String },
  { title: 'throughput', of: (run) => run.throughput, text: rate, isMoreBetter: true },
];
const MISSED: Measure = { title: 'missed', of: (run) => run.misses?.length ?? 0, text: String };

function comparison(runs: readonly Run[], width: number, palette: Palette): string[] {
  const measures = runs[0]?.misses ? MEASURES.with(-1, MISSED) : MEASURES;
  const columns = measures.map(({ of, text, isMoreBetter }) => {
    const values = runs.map(of);
    const best = new Set(values).size > 1 ? (isMoreBetter ? Math.max : Math.min)(...values) : undefined;
    return values.map((value) => `${text(value)}${value === best ? '*' : ' '}`);
  });
  return [
    ...ganttStrips(runs, width, palette),
    '',
    ...table([
      ['policy', ...measures.map(({ title }) => `${title} `)],
      ...runs.map((run, row) => [printable(run.policy), ...columns.map((column) => column[row] ?? '')]),
    ]),
    '',
    `Times are averages in ${unitOf(runs[0])}; * marks the best. One policy alone lists every job.`,
  ];
}
