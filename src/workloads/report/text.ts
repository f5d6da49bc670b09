// The report for a terminal: one run in full, or several side by side.

import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { drawComparison, drawRun } from '../../charts/cells/report.js';
import { METRICS } from '../../machine/process-times.js';
import type { Line } from '../../text/line.js';
import { chartsOf } from '../chart.js';
import { jobFiguresOf } from '../meter.js';
import type { Run } from '../run.js';
import { lengthOf } from '../schedule.js';
import { boundNotes, lendingNotes, lockNotes, missNotes } from './notes.js';
import { table, twoPlaces, unitOf } from './table.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const rate = (throughput: number): string => throughput.toPrecision(3);

/** Turns a line of a chart into text, with or without colours. */
type Paint = (line: Line) => string;

export function textReport(runs: readonly Run[], width: number, paint: Paint): string[] {
  const [first] = runs;
  const body = first && runs.length === 1 ? fullReport(first, width, paint) : comparison(runs, width, paint);
  return [...body, ...lendingNotes(runs), ...new Set(runs.flatMap(boundNotes))];
}

function fullReport(run: Run, width: number, paint: Paint): string[] {
  const { spec, jobs, averages, utilisation, contextSwitches, migrations, throughput, ticksAUnit } = run;
  const figures = jobFiguresOf(run);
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
    ...chartsOf([run]).flatMap((chart) => drawRun(chart, width).map(paint)),
    '',
    ...table([
      ['job', ...figures],
      ...jobs.map((job) => [printable(job.name), ...figures.map((key) => String(job[key] ?? '-'))]),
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
    ...lockNotes(run),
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

function comparison(runs: readonly Run[], width: number, paint: Paint): string[] {
  const measures = runs[0]?.misses ? MEASURES.with(-1, MISSED) : MEASURES;
  // A run that leaves jobs stuck has flattering averages.
  const completes = (run: Run): boolean => run.stuck.length === 0 || run.misses !== undefined;
  const stuck = runs
    .filter((run) => run.deadlocks.length > 0 || !completes(run))
    .map(({ policy }) => printable(policy));
  const columns = measures.map(({ of, text, isMoreBetter }) => {
    const values = runs.filter(completes).map(of);
    const best = new Set(values).size > 1 ? (isMoreBetter ? Math.max : Math.min)(...values) : undefined;
    return runs.map((run) => `${text(of(run))}${of(run) === best && completes(run) ? '*' : ' '}`);
  });
  return [
    ...drawComparison(
      chartsOf(runs),
      runs.map(({ policy }) => policy),
      width,
    ).map(paint),
    '',
    ...table([
      ['policy', ...measures.map(({ title }) => `${title} `)],
      ...runs.map((run, row) => [printable(run.policy), ...columns.map((column) => column[row] ?? '')]),
    ]),
    '',
    `Times are averages in ${unitOf(runs[0])}; * marks the best. One policy alone lists every job.`,
    ...(stuck.length > 0 ? [`Jobs wait for ever, and are not in the averages, under:`, `  ${stuck.join(' ')}`] : []),
  ];
}
