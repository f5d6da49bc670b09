// A workload as the textbook's table. It fills in as jobs end, and stays.
import type { ReactNode } from 'react';
import type { JobOutline } from '../../../events/events.js';
import { isBetweenJobs } from '../../../events/process-events.js';
import { type Metrics, metricsOf, timeLocked } from '../../../machine/process-times.js';
import { muted, type Span, span, strong } from '../../../text/line.js';
import { hasDeadlines } from '../../../workloads/workload.js';
import type { Column } from '../../draw/table.js';
import { isSystem, labelForFutureJob, type ProcessLabel } from '../../history/process-label.js';
import { workloadMisses } from '../../sentences/deadlines.js';
import { currentPriorityCell, duration, moment, priorityCell, workloadAverages } from '../../sentences/describe.js';
import { fittedLabel } from '../fitted-label.js';
import type { PaneProps } from '../props.js';
import { mixedResult } from '../timeline/setting-changes.js';
import { spellBursts } from './job-bursts.js';
import { ProcessList } from './process-list.js';
import type { ProcessRecord } from './processes-view.js';

interface Row {
  readonly who: ProcessLabel;
  /** Nothing for a process that the lecturer has added. */
  readonly outline: JobOutline | undefined;
  readonly process: ProcessRecord | undefined;
}

export function JobsPane(props: PaneProps): ReactNode {
  const { view } = props;
  const { workload, workloadIsDone, endedJobs, alive, jobs } = view.processes;
  const outlines = workload?.outline ?? [];
  const others = [...alive.values()].filter(({ who }) => who.job === undefined && !isSystem(who));
  const rows: Row[] = [
    ...outlines.map((outline, job) => ({
      outline,
      process: jobs[job],
      who: jobs[job]?.who ?? labelForFutureJob(outline, job),
    })),
    ...others.map((process) => ({ outline: undefined, process, who: process.who })),
  ];
  const time = (ticks: number | undefined): Span => span(ticks === undefined ? '' : duration(view, ticks));
  const metric = ({ process }: Row, key: keyof Metrics): number | undefined =>
    process && metricsOf(process.times, view.tick + 1)[key];
  const ifEnded = (row: Row, cell: (end: number) => Span): Span =>
    row.process?.times.completion === undefined ? span('') : cell(row.process.times.completion);
  const hasPriorities = outlines.some(({ priority }) => priority !== outlines[0]?.priority);
  const name: Column<Row> = {
    title: 'JOB',
    left: true,
    cell: ({ who }) => fittedLabel(props, who),
  };
  const bursts: Column<Row> = {
    title: outlines.some(({ lifetime, burst }) => lifetime > burst) ? 'BURSTS' : 'BURST',
    givesWay: 6,
    cell: ({ outline }) => span(outline ? spellBursts(view, outline) : ''),
  };
  const left: Column<Row> = {
    title: 'LEFT',
    givesWay: workloadIsDone ? 0 : 7,
    cell: ({ outline, process }) =>
      time(outline && (isBetweenJobs(process?.wait) ? 0 : outline.burst - (process?.times.ticksRun ?? 0))),
  };
  const due: Column<Row> = {
    title: 'DUE',
    cell: ({ process }) => {
      const tick =
        process?.timing && !isBetweenJobs(process.wait) ? process.times.arrival + process.timing.deadline : undefined;
      if (!process || tick === undefined) return span('');
      return span(moment(view, tick), tick < (process.times.completion ?? view.tick + 2) ? 'bad' : undefined);
    },
  };
  const hasLocks = outlines.some(({ usesLocks }) => usesLocks);
  const priority: Column<Row> = {
    title: 'PRI',
    givesWay: hasLocks ? 9 : 4,
    cell: ({ process, outline }) =>
      process ? currentPriorityCell(view, process) : priorityCell({ priority: outline?.priority ?? 0 }),
  };
  const blocked: Column<Row>[] = hasLocks
    ? [
        {
          title: 'BLOCKED',
          givesWay: 8,
          cell: ({ process }) => time(process && timeLocked(process.times, view.tick + 1)),
        },
      ]
    : [];
  const periodic: Column<Row>[] = [
    name,
    ...(hasLocks && hasPriorities ? [priority] : []),
    { title: 'PERIOD', cell: ({ outline }) => time(outline?.period) },
    bursts,
    left,
    due,
    {
      title: 'DONE',
      givesWay: 3,
      cell: ({ process }) => span(process?.timing?.period ? String(process.jobsDone) : ''),
    },
    {
      title: 'MISSED',
      cell: ({ process }) =>
        process?.misses ? strong(String(process.misses), 'bad') : span(process?.timing ? '0' : ''),
    },
  ];
  const oneOff: Column<Row>[] = [
    name,
    { title: 'ARRIVES', givesWay: 5, cell: ({ outline }) => time(outline?.arrival) },
    bursts,
    ...(hasPriorities ? [priority] : []),
    left,
    ...(hasDeadlines(outlines) ? [due] : []),
    { title: 'WAITED', cell: (row) => time(metric(row, 'waiting')) },
    ...blocked,
    {
      title: 'ENDED',
      cell: (row) =>
        ifEnded(row, (end) =>
          row.process?.ending === 'signalled' ? strong('killed', 'bad') : strong(moment(view, end)),
        ),
    },
    {
      title: props.frame.width > 52 ? 'TURNAROUND' : 'TURN',
      givesWay: 2,
      cell: (row) => ifEnded(row, () => time(metric(row, 'turnaround'))),
    },
    {
      title: 'RESPONSE',
      givesWay: 1,
      cell: (row) => time(row.process?.times.firstRun === undefined ? undefined : metric(row, 'response')),
    },
  ];
  const averages = workloadAverages(view, ['waiting', 'turnaround']);
  const result = mixedResult(view) ? `mixed: ${averages.replace('average ', '')}` : averages;
  const progress = workloadIsDone ? result : `${endedJobs.length} of ${outlines.length} ended`;
  const footnote = [(workloadIsDone ? strong : muted)(workloadMisses(view) ?? progress)];
  const anchor = rows.findIndex(({ who }) => view.processes.isRunning(who.pid));
  return (
    <ProcessList
      {...props}
      rows={rows}
      pidOf={({ process }) => process?.pid}
      columns={outlines.some(({ period }) => period) ? periodic : oneOff}
      anchor={anchor}
      footnote={footnote}
    />
  );
}
