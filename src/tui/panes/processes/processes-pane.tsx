// Draws the Processes pane: a table like that of ps or, when zoomed, the process tree with each process's times.
import type { ReactNode } from 'react';
import { DEFAULT_PRIORITY } from '../../../abi/limits.js';
import { METRICS, metricsOf } from '../../../machine/process-times.js';
import { bar, muted, percent, type Span, span, strong, type Tone } from '../../../text/line.js';
import { textWidth } from '../../../text/width.js';
import { inside } from '../../draw/panel.js';
import { type Column, digitsOf } from '../../draw/table.js';
import { isInitOrShell } from '../../history/process-label.js';
import type { View } from '../../history/view.js';
import { currentPriorityCell, sharePeriod, shortState } from '../../sentences/describe.js';
import { type PaneProps, useLabel, useListedProcesses, useView } from '../hooks.js';
import { ProcessList } from './process-list.js';
import { processTree } from './process-tree.js';
import type { ProcessRecord } from './processes-view.js';

const STATE_TONES: Readonly<Record<string, Tone>> = {
  running: 'good',
  blocked: 'muted',
  reaped: 'muted',
  stopped: 'warn',
  zombie: 'bad',
};
const WIDTH_FOR_BARS = 60;
const WIDEST_COMMAND = 20;

type ColumnView = Pick<View, 'processes' | 'scheduler' | 'log' | 'tick'>;

export function ProcessesPane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'scheduler', 'log', 'tick');
  const processes = useListedProcesses();
  const command = useCommandCell();
  const { width } = inside(frame);
  const share = ({ pid }: ProcessRecord): number | undefined => view.scheduler.shareOf(pid);
  const barWidth = width >= WIDTH_FOR_BARS ? Math.floor((width - 40) / 2.4) : Infinity;
  const hasStopped = processes.some(({ state }) => state === 'stopped');
  const columns: Column<ProcessRecord>[] = [
    ...commonColumns(view, processes),
    { title: 'CPU', width: 4, dropOrder: 4, cell: (process) => span(percent(share(process))) },
    {
      title: '',
      width: barWidth,
      dropOrder: 0,
      cell: (process) => bar(share(process) ?? 0, barWidth, process.who.tone),
    },
    {
      title: 'JOB',
      width: 2 + digitsOf(processes.map(({ job }) => job?.number ?? 0)),
      dropOrder: hasStopped ? 6 : 2,
      cell: ({ job }) => span(job ? `[${job.number}]` : ''),
    },
    { title: 'COMMAND', left: true, width: widthToTellApart(processes), cell: command },
  ];
  const footnote = view.scheduler.ticksCounted > 0 ? [muted(`CPU: ${sharePeriod(view)}`)] : [];
  const detail = [muted(String(processes.length))];
  // With nothing selected, a long list shows its newest processes.
  return <ProcessList {...{ frame, columns, detail, footnote }} rows={processes} rowInView={processes.length - 1} />;
}

export function ProcessTreePane({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'scheduler', 'log', 'tick');
  const command = useCommandCell();
  const tree = processTree(view.processes);
  const branches = new Map(tree.map((row) => [row.process, row.branches]));
  const processes = tree.map(({ process }) => process);
  const width = digitsOf([view.tick]);
  const titles = inside(frame).width >= 100 ? ['TURNAROUND', 'WAITING', 'RESPONSE'] : ['TURN', 'WAIT', 'RESP'];
  const columns: Column<ProcessRecord>[] = [
    ...commonColumns(view, processes).map((column) => ({ ...column, dropOrder: undefined })),
    { title: 'START', width, dropOrder: 2, cell: ({ times }) => span(String(times.arrival)) },
    { title: 'END', width, dropOrder: 1, cell: ({ times }) => span(String(times.completion ?? '')) },
    { title: 'RAN', width, cell: ({ times }) => span(String(times.ticksRun)) },
    ...METRICS.map((key, index) => ({
      title: titles[index] ?? '',
      width,
      cell: ({ times }: ProcessRecord) => span(String(metricsOf(times, view.tick + 1)[key])),
    })),
    {
      title: ' COMMAND',
      left: true,
      width: 12,
      cell: (process) => [muted(` ${branches.get(process)}`), command(process)],
    },
  ];
  const footnote = [muted('in ticks: turnaround so far, waiting while ready, response to first run')];
  const detail = [muted(String(view.processes.alive.size))];
  return <ProcessList frame={frame} rows={processes} columns={columns} detail={detail} footnote={footnote} />;
}

/** Returns the columns that both tables share. A column with the same value in every row is dropped early. */
function commonColumns(view: ColumnView, processes: readonly ProcessRecord[]): Column<ProcessRecord>[] {
  const width = digitsOf(processes.map(({ pid }) => pid));
  const commands = processes.filter(({ who }) => !isInitOrShell(who));
  const hasOtherParents = commands.some(({ ppid }) => view.processes.alive.get(ppid)?.who.name !== 'shell');
  const hasPriorities = commands.some(({ priority }) => priority !== DEFAULT_PRIORITY);
  const hasInherited = commands.some(({ inheritedPriority }) => inheritedPriority !== undefined);
  const priorityRank = hasPriorities ? 5 : 3;
  const parent: Column<ProcessRecord> = {
    title: 'PPID',
    width,
    dropOrder: hasOtherParents ? 7 : 1,
    cell: ({ ppid }) => span(String(ppid)),
  };
  const state = (process: ProcessRecord): Span => ({
    text: shortState(view, process),
    tone: STATE_TONES[view.processes.stateOf(process)],
    inverse: process.changedAt >= view.tick,
  });
  return [
    { title: 'PID', width, cell: ({ pid, who }) => strong(String(pid), who.tone) },
    ...(view.log.isPlayingFile ? [] : [parent]),
    {
      title: 'PRI',
      dropOrder: hasInherited ? 8 : priorityRank,
      cell: (process) => currentPriorityCell(view, process),
    },
    { title: 'STATE', width: 10, left: true, cell: state },
  ];
}

const commandLine = ({ argv }: ProcessRecord): string => argv.join(' ').slice(0, 300);

function useCommandCell(): (process: ProcessRecord) => Span {
  const label = useLabel();
  return (process) => label({ ...process.who, label: commandLine(process) });
}

/** Returns the width that shows each command up to the first word that sets it apart, plus a column for `…`. */
function widthToTellApart(processes: readonly ProcessRecord[]): number {
  const lines = [...new Set(processes.map(commandLine))].sort();
  const firstDifference = (a: string, b = ''): number => a.split('').findIndex((letter, at) => letter !== b[at]);
  const widths = lines.map((line, index) => {
    const differences = [lines[index - 1], lines[index + 1]].map((other) => firstDifference(`${line} `, other));
    const end = line.indexOf(' ', Math.max(...differences) + 1);
    return textWidth(end < 0 ? line : line.slice(0, end + 1));
  });
  return Math.min(WIDEST_COMMAND, Math.max(0, ...widths));
}
