// Draws the details of one process: its process control block, its open files and its latest system calls.
import type { ReactNode } from 'react';
import type { EventOf } from '../../../events/events.js';
import type { OpenFileInfo } from '../../../events/process-events.js';
import { METRICS, metricsOf } from '../../../machine/process-times.js';
import { type Line, muted, sideBySide, span, strong } from '../../../text/line.js';
import { fields } from '../../draw/fields.js';
import { inside, Panel } from '../../draw/panel.js';
import { table } from '../../draw/table.js';
import type { View } from '../../history/view.js';
import {
  describeEvent,
  describeWait,
  formatDuration,
  formatTickTime,
  labelOf,
  modeName,
  openFileName,
} from '../../sentences/describe.js';
import { type PaneProps, useScroll, useSelectedPid, useView } from '../hooks.js';
import type { ProcessRecord } from './processes-view.js';

/** The columns of a descriptor's row that come before the path of its file. */
const WIDTH_BEFORE_PATH = 53;

type InspectedView = Pick<View, 'processes' | 'scheduler' | 'locks' | 'disk' | 'tick'>;

export function ProcessInspector({ frame }: PaneProps): ReactNode {
  const view = useView('processes', 'scheduler', 'locks', 'disk', 'tick');
  const scroll = useScroll('inspector');
  const pid = useSelectedPid();
  const { width, height } = inside(frame);
  const process = view.processes.find(pid ?? 0);
  if (!process)
    return <Panel frame={frame} title="Process" lines={[[muted(` There is no process ${pid} at this tick.`)]]} />;
  const calls = process.calls
    .toReversed()
    .map(({ tick, event }) => [
      muted(`${formatTickTime(view, tick).padStart(7)}  `),
      span(describeEvent(view, { event, who: process.who })),
    ]);
  const lines = [
    ...controlBlock(view, process, width),
    [],
    ...descriptorRows(view, process, width),
    [],
    [strong(' System calls'), muted(calls.length > 0 ? ', latest first' : ': none yet')],
    ...calls,
  ];
  const shown = scroll.lines(lines, height);
  return <Panel frame={frame} title="Process" detail={[labelOf(process.who)]} lines={shown} more={scroll.note} />;
}

function controlBlock(view: InspectedView, process: ProcessRecord, width: number): Line[] {
  const { processes, tick } = view;
  const { pid, ppid, group, priority, argv, wait, job, endReason, times, timing, lastCpu, inheritedTime } = process;
  const children = [...processes.alive.values()].filter((each) => each.ppid === pid).map((each) => each.pid);
  const held = [...view.locks.all.values()].filter(({ holder }) => holder === pid).map(({ name }) => name);
  const metrics = metricsOf(times, tick + 1);
  const leftWidth = Math.min(64, Math.floor(width * 0.65));
  const state = [processes.stateOf(process), wait && describeWait(view, wait), endReason && `(${endReason})`]
    .filter(Boolean)
    .join(' ');
  // A workload's job uses no files, and a process that has ended is in no directory.
  const hasDirectory = process.who.job === undefined && endReason === undefined;
  const pcb = {
    pid: `${pid}, child of ${ppid}, in group ${group}`,
    state,
    priority: process.inheritedPriority === undefined ? priority : `${priority}, lent ${process.inheritedPriority}`,
    ...(inheritedTime === undefined
      ? {}
      : { lent: `${view.scheduler.policy.urgency} ${formatDuration(view, inheritedTime)}` }),
    ...(held.length > 0 ? { holds: held.join(' ').slice(0, 300) } : {}),
    ...(view.scheduler.policy.cpus > 1
      ? { cpu: lastCpu === undefined ? 'has not run' : `last ran on CPU ${lastCpu}` }
      : {}),
    ...(timing ? { deadline: deadlineText(view, process, timing) } : {}),
    argv: argv.join(' ').slice(0, 300),
    ...(hasDirectory ? { directory: view.disk.pathOf(process.directory) } : {}),
    job: job ? `[${job.number}] ${job.command.slice(0, 300)}` : 'none',
    children: children.join(' ') || 'none',
  };
  const timeFields = {
    [timing?.period ? 'released' : 'created']: formatTickTime(view, times.arrival),
    ran: formatDuration(view, times.ticksRun),
    ...Object.fromEntries(METRICS.map((key) => [key, formatDuration(view, metrics[key])])),
  };
  return sideBySide([[strong(' Process control block')], ...fields(pcb, leftWidth)], leftWidth, [
    [strong(' Times')],
    ...fields(timeFields, width - leftWidth),
  ]);
}

function deadlineText(
  view: InspectedView,
  { jobsDone, misses }: ProcessRecord,
  { period, deadline }: EventOf<'timed'>,
): string {
  const repeats = period ? `, every ${formatDuration(view, period)}; ${jobsDone} done` : '';
  return `in ${formatDuration(view, deadline)}${repeats}, ${misses} missed`;
}

function descriptorRows(view: InspectedView, process: ProcessRecord, width: number): Line[] {
  const { processes } = view;
  const open = process.descriptors.flatMap((id, fd) => {
    const file = processes.openFiles.get(id ?? -1);
    return file ? [{ fd, ...file }] : [];
  });
  if (open.length === 0) return [[strong(' Descriptors'), muted(': none open')]];
  const onlyForFiles = (file: OpenFileInfo, value: number): Line => [
    span(file.kind === 'file' || file.kind === 'host' ? String(value) : ''),
  ];
  const { header, row } = table<(typeof open)[number]>([
    { title: 'FD', width: 3, cell: ({ fd }) => strong(String(fd)) },
    { title: ' ', cell: () => muted('→') },
    { title: 'ROW', width: 4, cell: ({ id }) => span(String(id)) },
    { title: 'REFS', cell: ({ references }) => span(String(references)) },
    { title: 'MODE', width: 11, left: true, cell: ({ mode }) => span(modeName(mode)) },
    { title: 'OFFSET', width: 9, cell: (file) => onlyForFiles(file, file.offset) },
    { title: 'SIZE', width: 9, cell: (file) => onlyForFiles(file, file.size) },
    {
      title: 'WHAT',
      left: true,
      cell: (file) =>
        span(
          file.kind === file.name && file.slot === undefined
            ? file.kind
            : `${file.kind} ${openFileName(view, file, width - WIDTH_BEFORE_PATH)}`,
        ),
    },
  ]);
  return [[strong(' Descriptors'), muted(', and their rows in the open-file table')], header, ...open.map(row)];
}
