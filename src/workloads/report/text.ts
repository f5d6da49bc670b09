// Writes the text report for a terminal: one run in full, or a comparison of several.

import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { drawComparison, drawRun } from '../../charts/cells/report.js';
import { METRICS } from '../../machine/process-times.js';
import type { Line } from '../../text/line.js';
import { chartsOf } from '../chart.js';
import { jobFiguresOf } from '../figures/meter.js';
import type { Run } from '../run.js';
import { lengthOf } from '../schedule.js';
import { isPeriodic } from '../workload.js';
import { boundNotes, lockNotes, protocolNotes } from './notes.js';
import { padEnd, table, twoPlaces, unitOf, widest } from './table.js';
import { shortenedNotes, verdictNotes, verdictOfRun } from './verdict.js';

/** A periodic run with more releases than this is summed up by task only. */
const MOST_RELEASES_LISTED = 20;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const rate = (throughput: number): string => throughput.toPrecision(3);

/** Turns a line of a chart into text, with or without colours. */
type Paint = (line: Line) => string;

export function textReport(runs: readonly Run[], width: number, paint: Paint): string[] {
  const [first] = runs;
  const body = first && runs.length === 1 ? fullReport(first, width, paint) : comparison(runs, width, paint);
  return [...body, ...shortenedNotes(runs), ...protocolNotes(runs), ...new Set(runs.flatMap(boundNotes))];
}

function fullReport(run: Run, width: number, paint: Paint): string[] {
  const { spec, taskResults, utilisation, contextSwitches, migrations, throughput, ticksAUnit } = run;
  const hasTasks = isPeriodic(run.tasks);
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
    ...(hasTasks ? [...taskTable(run), '', ...verdictNotes(run), ''] : []),
    ...chartsOf([run]).flatMap((chart) => drawRun(chart, width).map(paint)),
    '',
    ...jobTable(run),
    '',
    ...(totals.join(', ').length <= width
      ? [totals.join(', ')]
      : [`${totals.slice(0, 2).join(', ')},`, totals.slice(2).join(', ')]),
    ...(taskResults.some(({ completed, releases }) => completed < releases)
      ? ['The averages leave out the jobs that were not complete at the end.']
      : []),
    ...(hasTasks ? [] : verdictNotes(run)),
    ...lockNotes(run),
  ];
}

function taskTable({ tasks, taskResults }: Run): string[] {
  const rows = taskResults.map(({ name, releases, worstResponse, missed }, index) => {
    const { period, burst, deadline = period } = tasks[index] ?? {};
    return [
      printable(name),
      ...[period, burst, deadline, releases, worstResponse, missed].map((n) => String(n ?? '-')),
    ];
  });
  return [
    ...table([['task', 'period', 'burst', 'deadline', 'releases', 'worst response', 'missed'], ...rows]),
    'The worst response is the longest time from a release to its completion.',
  ];
}

function jobTable(run: Run): string[] {
  const { jobResults, averages } = run;
  if (isPeriodic(run.tasks) && jobResults.length > MOST_RELEASES_LISTED)
    return [
      `average ${METRICS.map((key) => `${key} ${twoPlaces(averages[key])}`).join(', ')}`,
      `--csv lists all ${jobResults.length} releases.`,
    ];
  const figures = jobFiguresOf(run);
  return table([
    ['job', ...figures],
    ...Array.from(jobResults, (job) => [printable(job.name), ...figures.map((key) => String(job[key] ?? '-'))]),
    ['average', '', '', '', ...METRICS.map((key) => twoPlaces(averages[key]))],
  ]);
}

function verdictRows(runs: readonly Run[]): string[] {
  if (!runs[0]?.verdict) return [];
  const width = widest(runs.map(({ policy }) => printable(policy)));
  return ['', 'Deadlines:', ...runs.map((run) => `  ${padEnd(printable(run.policy), width)}  ${verdictOfRun(run)}`)];
}

interface Column {
  readonly title: string;
  readonly of: (run: Run) => number;
  readonly text: (value: number) => string;
  readonly isMoreBetter?: boolean;
}

const COLUMNS: readonly Column[] = [
  ...METRICS.map((key) => ({ title: key, of: (run: Run) => run.averages[key], text: twoPlaces })),
  { title: 'busy', of: (run) => run.utilisation, text: percent, isMoreBetter: true },
  { title: 'switches', of: (run) => run.contextSwitches, text: String },
  { title: 'throughput', of: (run) => run.throughput, text: rate, isMoreBetter: true },
];
const MISSED: Column = { title: 'missed', of: (run) => run.missList?.length ?? 0, text: String };

function comparison(runs: readonly Run[], width: number, paint: Paint): string[] {
  const columns = runs[0]?.missList ? COLUMNS.with(-1, MISSED) : COLUMNS;
  // A run in which jobs wait for ever cannot be marked best, since its averages leave those jobs out.
  const completes = (run: Run): boolean => run.stuck.length === 0 || isPeriodic(run.tasks);
  const stuck = runs
    .filter((run) => run.deadlocks.length > 0 || !completes(run))
    .map(({ policy }) => printable(policy));
  const cells = columns.map(({ of, text, isMoreBetter }) => {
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
      ['policy', ...columns.map(({ title }) => `${title} `)],
      ...runs.map((run, row) => [printable(run.policy), ...cells.map((column) => column[row] ?? '')]),
    ]),
    ...verdictRows(runs),
    '',
    `Times are averages in ${unitOf(runs[0])}; * marks the best. One policy alone lists every job.`,
    ...(stuck.length > 0 ? [`Jobs wait for ever, and are not in the averages, under:`, `  ${stuck.join(' ')}`] : []),
  ];
}
