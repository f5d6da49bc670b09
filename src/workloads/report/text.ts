// Writes the text report for a terminal: one run in full, or a comparison of several.

import { printable } from '../../abi/text.js';
import { inUnits } from '../../abi/time-scale.js';
import { drawRun } from '../../charts/cells/report.js';
import { METRICS } from '../../machine/process-times.js';
import { chartsOf } from '../chart.js';
import { jobFiguresOf } from '../figures/meter.js';
import type { Run } from '../run.js';
import { lengthOf } from '../schedule.js';
import { isPeriodic } from '../workload.js';
import { comparison, type Paint } from './comparison.js';
import { boundNotes, lockNotes, protocolNotes } from './notes.js';
import { INCOMPLETE_NOTE, leavesJobsOut, percent, rate, table, twoPlaces, unitOf } from './table.js';
import { shortenedNotes, verdictNotes } from './verdict.js';

/** A periodic run with more releases than this is summed up by task only. */
const MOST_RELEASES_LISTED = 20;

export function textReport(runs: readonly Run[], width: number, paint: Paint): string[] {
  const [first] = runs;
  const body = first && runs.length === 1 ? fullReport(first, width, paint) : comparison(runs, width, paint);
  return [...body, ...shortenedNotes(runs), ...protocolNotes(runs), ...new Set(runs.flatMap(boundNotes))];
}

function fullReport(run: Run, width: number, paint: Paint): string[] {
  const { spec, utilisation, contextSwitches, migrations, throughput, ticksAUnit } = run;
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
    ...(leavesJobsOut(run) ? [INCOMPLETE_NOTE] : []),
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
