// Draws the Processes pane during a workload, as the textbook's table of jobs. The table fills in as jobs end.
import type { ReactNode } from 'react';
import type { JobOutline } from '../../../events/events.js';
import { isBetweenJobs } from '../../../events/process-events.js';
import { type Metrics, metricsOf, timeLocked } from '../../../machine/process-times.js';
import { muted, type Span, span, strong } from '../../../text/line.js';
import { hasDeadlines } from '../../../workloads/workload.js';
import type { Column } from '../../draw/table.js';
import { labelForFutureJob, type ProcessLabel } from '../../history/process-label.js';
import { workloadMisses } from '../../sentences/deadlines.js';
import { currentPriorityCell, formatDuration, formatTickTime, workloadAverages } from '../../sentences/describe.js';
import { type PaneProps, useLabel, useView } from '../hooks.js';
import { mixedResultWarning } from '../timeline/setting-changes.js';
import { formatBursts } from './job-bursts.js';
import { ProcessList } from './process-list.js';
import { addedProcesses } from './process-selection.js';
import type { ProcessRecord } from './processes-view.js';

interface Row {
  readonly who: ProcessLabel;
  /** The job's row of the workload, or undefined for a process that the user has added. */
  readonly outline: JobOutline | undefined;
  readonly process: ProcessRecord | undefined;
}

export function JobsPane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'scheduler', 'timeline', 'locks', 'tick');
  const label = useLabel();
  const { workload, workloadIsDone, endedJobs, jobs } = view.processes;
  const outlines = workload?.outline ?? [];
  const rows: Row[] = [
    ...outlines.map((outline, job) => ({
      outline,
      process: jobs[job],
      who: jobs[job]?.who ?? labelForFutureJob(outline, job),
    })),
    ...addedProcesses(view.processes).map((process) => ({ outline: undefined, process, who: process.who })),
  ];
  const time = (ticks: number | undefined): Span => span(ticks === undefined ? '' : formatDuration(view, ticks));
  const metric = ({ process }: Row, key: keyof Metrics): number | undefined =>
    process && metricsOf(process.times, view.tick + 1)[key];
  const ifEnded = (row: Row, cell: (end: number) => Span): Span =>
    row.process?.times.completion === undefined ? span('') : cell(row.process.times.completion);
  const hasPriorities = outlines.some(({ priority }) => priority !== outlines[0]?.priority);
  const name: Column<Row> = { title: 'JOB', left: true, cell: ({ who }) => label(who) };
  const bursts: Column<Row> = {
    title: outlines.some(({ lifetime, burst }) => lifetime > burst) ? 'BURSTS' : 'BURST',
    dropOrder: 6,
    cell: ({ outline }) => span(outline ? formatBursts(view, outline) : ''),
  };
  const remaining: Column<Row> = {
    title: 'LEFT',
    dropOrder: workloadIsDone ? 0 : 7,
    cell: ({ outline, process }) =>
      time(outline && (isBetweenJobs(process?.wait) ? 0 : outline.burst - (process?.times.ticksRun ?? 0))),
  };
  const due: Column<Row> = {
    title: 'DUE',
    cell: ({ process }) => {
      const tick =
        process?.timing && !isBetweenJobs(process.wait) ? process.times.arrival + process.timing.deadline : undefined;
      if (!process || tick === undefined) return span('');
      return span(formatTickTime(view, tick), tick < (process.times.completion ?? view.tick + 2) ? 'bad' : undefined);
    },
  };
  const hasLocks = outlines.some(({ usesLocks }) => usesLocks);
  const priority: Column<Row> = {
    title: 'PRI',
    dropOrder: hasLocks ? 9 : 4,
    cell: ({ process, outline }) =>
      process ? currentPriorityCell(view, process) : span(String(outline?.priority ?? 0)),
  };
  const blocked: Column<Row> = {
    title: 'BLOCKED',
    dropOrder: 8,
    cell: ({ process }) => time(process && timeLocked(process.times, view.tick + 1)),
  };
  const periodicColumns: Column<Row>[] = [
    name,
    ...(hasLocks && hasPriorities ? [priority] : []),
    { title: 'PERIOD', cell: ({ outline }) => time(outline?.period) },
    bursts,
    remaining,
    due,
    {
      title: 'DONE',
      dropOrder: 3,
      cell: ({ process }) => span(process?.timing?.period ? String(process.jobsDone) : ''),
    },
    {
      title: 'MISSED',
      cell: ({ process }) =>
        process?.misses ? strong(String(process.misses), 'bad') : span(process?.timing ? '0' : ''),
    },
  ];
  const oneOffColumns: Column<Row>[] = [
    name,
    { title: 'ARRIVES', dropOrder: 5, cell: ({ outline }) => time(outline?.arrival) },
    bursts,
    ...(hasPriorities ? [priority] : []),
    remaining,
    ...(hasDeadlines(outlines) ? [due] : []),
    { title: 'WAITED', cell: (row) => time(metric(row, 'waiting')) },
    ...(hasLocks ? [blocked] : []),
    {
      title: 'ENDED',
      cell: (row) =>
        ifEnded(row, (end) =>
          row.process?.endReason === 'signalled' ? strong('killed', 'bad') : strong(formatTickTime(view, end)),
        ),
    },
    {
      title: frame.width > 52 ? 'TURNAROUND' : 'TURN',
      dropOrder: 2,
      cell: (row) => ifEnded(row, () => time(metric(row, 'turnaround'))),
    },
    {
      title: 'RESPONSE',
      dropOrder: 1,
      cell: (row) => time(row.process?.times.firstRun === undefined ? undefined : metric(row, 'response')),
    },
  ];
  const averages = workloadAverages(view, ['waiting', 'turnaround']);
  const result = mixedResultWarning(view) ? `mixed: ${averages.replace('average ', '')}` : averages;
  const progress = workloadIsDone ? result : `${endedJobs.length} of ${outlines.length} ended`;
  const footnote = [(workloadIsDone ? strong : muted)(workloadMisses(view) ?? progress)];
  const running = rows.findIndex(({ who }) => view.processes.isRunning(who.pid));
  const columns = outlines.some(({ period }) => period) ? periodicColumns : oneOffColumns;
  return <ProcessList frame={frame} rows={rows} columns={columns} rowInView={running} footnote={footnote} />;
}
