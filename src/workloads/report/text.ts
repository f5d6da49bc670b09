// The report for a terminal: one run in full, or several side by side.
import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { METRICS } from '../../machine/process-times.js';
import { JOB_FIGURES, onOneClock, type Run } from '../run.js';
import type { Palette } from './gantt.js';
import { ganttChart, ganttStrips } from './gantt.js';
import { table, unitOf } from './table.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const rate = ({ throughput }: Run): string => throughput.toPrecision(3);

export function textReport(runs: readonly Run[], width: number, palette: Palette): string[] {
  const [first] = runs;
  return first && runs.length === 1 ? fullReport(first, width) : comparison(onOneClock(runs), width, palette);
}

function fullReport(run: Run, width: number): string[] {
  const { spec, jobs, averages, utilisation, contextSwitches, ticks, ticksAUnit } = run;
  return [
    `Policy ${spec.text}`,
    '',
    ...ganttChart(run, width),
    '',
    ...table([
      ['job', ...JOB_FIGURES],
      ...jobs.map((job) => [printable(job.name), ...JOB_FIGURES.map((key) => String(job[key]))]),
      ['average', '', '', '', ...METRICS.map((key) => averages[key].toFixed(2))],
    ]),
    '',
    `${inUnits(ticks.length, ticksAUnit)} ${unitOf(run)}, utilisation ${percent(utilisation)}, context switches ${contextSwitches}, throughput ${rate(run)}`,
  ];
}

function comparison(runs: readonly Run[], width: number, palette: Palette): string[] {
  /** The cells of a column, with a star on the lowest of `cost` unless all are equal. */
  const marked = (cost: (run: Run) => number, text: (run: Run) => string): string[] => {
    const costs = runs.map(cost);
    const best = new Set(costs).size > 1 ? Math.min(...costs) : undefined;
    return runs.map((run, row) => `${text(run)}${costs[row] === best ? '*' : ' '}`);
  };
  const columns = [
    ...METRICS.map((key) =>
      marked(
        (run) => run.averages[key],
        (run) => run.averages[key].toFixed(2),
      ),
    ),
    marked(
      (run) => -run.utilisation,
      (run) => percent(run.utilisation),
    ),
    marked(
      (run) => run.contextSwitches,
      (run) => String(run.contextSwitches),
    ),
    marked((run) => -run.throughput, rate),
  ];
  return [
    ...ganttStrips(runs, width, palette),
    '',
    ...table([
      ['policy', ...[...METRICS, 'busy', 'switches', 'throughput'].map((title) => `${title} `)],
      ...runs.map((run, row) => [printable(run.policy), ...columns.map((column) => column[row] ?? '')]),
    ]),
    '',
    `Times are averages in ${unitOf(runs[0])}; * marks the best. One policy alone lists every job.`,
  ];
}
