// Writes the part of the text report that compares several runs: their charts, and a table with a row for each.

import { drawComparison } from '../../charts/cells/report.js';
import { METRICS } from '../../machine/process-times.js';
import type { Line } from '../../text/line.js';
import { textWidth, wrapText } from '../../text/width.js';
import { chartsOf } from '../chart.js';
import type { Run } from '../run.js';
import {
  allJobsCanEnd,
  INCOMPLETE_NOTE,
  leavesJobsOut,
  padEnd,
  percent,
  rate,
  sharedPolicy,
  table,
  titleOf,
  twoPlaces,
  unitOf,
  widest,
} from './table.js';
import { verdictOfRun } from './verdict.js';

/** Turns a line of a chart into text, with or without colours. */
export type Paint = (line: Line) => string;

interface Column {
  readonly title: string;
  readonly of: (run: Run) => number;
  readonly text: (value: number) => string;
  readonly isMoreBetter?: boolean;
}

const TIMES = METRICS.map((key): Column => ({ title: key, of: (run) => run.averages[key], text: twoPlaces }));
const BUSY: Column = { title: 'busy', of: (run) => run.utilisation, text: percent, isMoreBetter: true };
const SWITCHES: Column = { title: 'switches', of: (run) => run.contextSwitches, text: String };
const THROUGHPUT: Column = { title: 'throughput', of: (run) => run.throughput, text: rate, isMoreBetter: true };
const MISSED: Column = { title: 'missed', of: (run) => run.missList?.length ?? 0, text: String };

export function comparison(runs: readonly Run[], width: number, paint: Paint): string[] {
  const policy = sharedPolicy(runs);
  const stuck = runs.filter((run) => run.deadlocks.length > 0 || !allJobsCanEnd(run)).map(titleOf);
  // A range may have a hundred runs, so it gets a plot in place of their charts.
  const hasRange = runs.some(({ point }) => point);
  return [
    ...(policy ? [`Policy ${policy}`, ''] : []),
    ...(hasRange ? [] : [...drawComparison(chartsOf(runs), runs.map(titleOf), width).map(paint), '']),
    ...figureTable(runs, width),
    ...verdictRows(runs, width),
    '',
    `Times are averages in ${unitOf(runs[0])}; * marks the best. One policy alone lists every job.`,
    ...(runs.filter(allJobsCanEnd).some(leavesJobsOut) ? [INCOMPLETE_NOTE] : []),
    ...(stuck.length > 0 ? ['Jobs wait for ever, and are not in the averages, under:'] : []),
    ...(stuck.length > 0 ? wrapText(stuck.join(runs[0]?.title ? '; ' : ' '), width - 2).map((row) => `  ${row}`) : []),
  ];
}

/** Titles that name several settings are long. Two figures make room for them, or else each title gets its own line. */
function figureTable(runs: readonly Run[], width: number): string[] {
  const columns = [...TIMES, BUSY, SWITCHES, runs[0]?.missList ? MISSED : THROUGHPUT];
  const titles = runs.map(titleOf);
  const fits = (rows: readonly string[]): boolean => rows.every((row) => textWidth(row) <= width);
  const whole = tableOf(runs, titles, columns);
  if (fits(whole) || !runs.some(({ title, point }) => title ?? point)) return whole;
  const fewer = columns.filter((column) => column !== BUSY && column !== THROUGHPUT);
  const narrow = tableOf(runs, titles, fewer);
  if (fits(narrow)) return narrow;
  const [heading = '', ...rows] = tableOf(runs, [], columns);
  return [heading, ...rows.flatMap((row, index) => [titles[index] ?? '', row])];
}

function tableOf(runs: readonly Run[], titles: readonly string[], columns: readonly Column[]): string[] {
  const cells = columns.map(({ of, text, isMoreBetter }) => {
    // A run in which jobs wait for ever cannot be marked best, since its averages leave those jobs out.
    const values = runs.filter(allJobsCanEnd).map(of);
    const best = new Set(values).size > 1 ? (isMoreBetter ? Math.max : Math.min)(...values) : undefined;
    return runs.map((run) => `${text(of(run))}${of(run) === best && allJobsCanEnd(run) ? '*' : ' '}`);
  });
  return table([
    [sharedPolicy(runs) ? 'machine' : 'policy', ...columns.map(({ title }) => `${title} `)],
    ...runs.map((_, row) => [titles[row] ?? '', ...cells.map((column) => column[row] ?? '')]),
  ]);
}

function verdictRows(runs: readonly Run[], width: number): string[] {
  if (!runs[0]?.verdict) return [];
  const titleWidth = widest(runs.map(titleOf));
  const rows = runs.map((run) => `  ${padEnd(titleOf(run), titleWidth)}  ${verdictOfRun(run)}`);
  if (rows.every((row) => textWidth(row) <= width)) return ['', 'Deadlines:', ...rows];
  return ['', 'Deadlines:', ...runs.flatMap((run) => [`  ${titleOf(run)}`, `    ${verdictOfRun(run)}`])];
}
