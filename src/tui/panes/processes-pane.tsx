import type { ReactNode } from 'react';
import { plural } from '../../abi/text.js';
import { METRICS, metricsOf } from '../../machine/process-times.js';
import { bar, type Line, muted, percent, type Span, spaces, span, strong, type Tone } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import { type Column, digitsOf, highlight, table } from '../draw/table.js';
import { processTree } from '../views/process-tree.js';
import type { ProcessRecord } from '../views/processes-view.js';
import type { View } from '../views/view.js';
import type { PaneProps } from './props.js';
import { processTone, shortState, workloadAverages } from './words.js';

const STATE_TONES: Readonly<Record<string, Tone>> = {
  running: 'good',
  blocked: 'muted',
  reaped: 'muted',
  stopped: 'warn',
  zombie: 'bad',
};
const WIDTH_FOR_BARS = 60;

export function ProcessesPane(props: PaneProps): ReactNode {
  const { view, frame } = props;
  const { width } = inside(frame);
  const processes = [...view.processes.alive.values()];
  const shares = view.timeline.recentShares();
  const barWidth = width >= WIDTH_FOR_BARS ? Math.floor((width - 40) / 2.4) : 0;
  const columns: Column<ProcessRecord>[] = [
    ...identityColumns(view, processes),
    { title: 'CPU', width: 4, cell: ({ pid }) => span(percent(shares.get(pid) ?? 0)) },
    ...(barWidth > 0
      ? [
          {
            title: '',
            width: barWidth,
            cell: ({ pid }: ProcessRecord) => bar(shares.get(pid) ?? 0, barWidth, processTone(pid)),
          },
        ]
      : []),
    {
      title: 'JOB',
      width: 2 + digitsOf(processes.map(({ job }) => job?.number ?? 0)),
      cell: ({ job }) => span(job ? `[${job.number}]` : ''),
    },
    { title: 'COMMAND', left: true, cell: command },
  ];
  return <ProcessTable {...props} processes={processes} columns={columns} detail={[muted(String(processes.length))]} />;
}

/** The zoomed pane. With a workload, times count from its start. */
export function ProcessTreePane(props: PaneProps): ReactNode {
  const { view } = props;
  const { workload, workloadIsDone, endedJobs, alive } = view.processes;
  const tree = processTree(view.processes);
  const branches = new Map(tree.map((row) => [row.process, row.branches]));
  const processes = tree.map(({ process }) => process);
  const time = (tick: number | undefined): Span =>
    span(tick === undefined ? '' : String(tick - (workload?.start ?? 0)));
  const width = digitsOf([view.tick]);
  const titles = inside(props.frame).width >= 100 ? ['TURNAROUND', 'WAITING', 'RESPONSE'] : ['TURN', 'WAIT', 'RESP'];
  const columns: Column<ProcessRecord>[] = [
    ...identityColumns(view, processes),
    { title: 'START', width, cell: ({ times }) => time(times.arrival) },
    { title: 'END', width, cell: ({ times }) => time(times.completion) },
    { title: 'RAN', width, cell: ({ times }) => span(String(times.ticksRun)) },
    ...METRICS.map((key, index) => ({
      title: titles[index] ?? '',
      width,
      cell: ({ times }: ProcessRecord) => span(String(metricsOf(times, view.tick + 1)[key])),
    })),
    { title: ' COMMAND', left: true, cell: (process) => [muted(` ${branches.get(process)}`), command(process)] },
  ];
  const footnote = workloadIsDone
    ? [strong(`${plural(endedJobs.length, 'job')}: ${workloadAverages(view.processes)}`)]
    : [muted('in ticks: turnaround so far, waiting while ready, response to first run')];
  return (
    <ProcessTable
      {...props}
      processes={processes}
      columns={columns}
      detail={[muted(String(alive.size))]}
      footnote={footnote}
    />
  );
}

interface TableProps extends PaneProps {
  readonly processes: readonly ProcessRecord[];
  readonly columns: readonly Column<ProcessRecord>[];
  readonly detail: Line;
  readonly footnote?: Line;
}

function ProcessTable({ view, frame, navigation, processes, columns, detail, footnote }: TableProps): ReactNode {
  const { width, height } = inside(frame);
  const { header, row } = table(columns);
  const selected = frame.focused ? processes.findIndex(({ pid }) => pid === navigation.pid) : -1;
  const draw = (process: ProcessRecord): Line => {
    const line = [strong(process.pid === view.processes.onCpu ? '▶' : ' ', 'good'), ...row(process)];
    return process === processes[selected] ? highlight(line, width) : line;
  };
  // Left alone, a long list shows its newest end, where the action is.
  const inView = selected >= 0 || navigation.zoomed ? selected : processes.length - 1;
  const rows = navigation.scrolls.processes.window(processes, draw, height - 1, inView);
  return (
    <Panel
      frame={frame}
      title="Processes"
      detail={detail}
      footnote={footnote}
      lines={[[spaces(1), ...header], ...rows]}
      more={navigation.scrolls.processes.note}
    />
  );
}

function identityColumns(view: View, processes: readonly ProcessRecord[]): Column<ProcessRecord>[] {
  const width = digitsOf(processes.map(({ pid }) => pid));
  const state = (process: ProcessRecord): Span => ({
    text: shortState(view, process),
    tone: STATE_TONES[view.processes.stateOf(process)],
    inverse: process.changedAt >= view.tick,
  });
  return [
    { title: 'PID', width, cell: ({ pid }) => strong(String(pid), processTone(pid)) },
    { title: 'PPID', width, cell: ({ ppid }) => span(String(ppid)) },
    { title: 'PRI', cell: ({ priority }) => span(String(priority)) },
    { title: 'STATE', width: 10, left: true, cell: state },
  ];
}

const command = ({ pid, argv }: ProcessRecord): Span => span(argv.join(' ').slice(0, 300), processTone(pid));
