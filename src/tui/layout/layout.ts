// Gives each pane of a layout its place and size. A larger terminal shows more, and leaves no rows empty.
import { type LayoutName, PANE_NAMES, type PaneName } from '../../lessons/lesson.js';
import type { Size } from '../../text/line.js';
import { shareRows } from './share-rows.js';

export const SMALLEST_SCREEN: Size = { width: 40, height: 12 };
/** In less room than this, most layouts show only the focused pane. */
const SMALLEST_GRID: Size = { width: 64, height: 13 };
const HEIGHT_FOR_GANTT = 26;
const BORDERS = 2;
/** A pane's borders, and one row for a heading, an axis or a prompt. */
const SMALLEST_PANE = BORDERS + 1;
/** The Scheduler pane needs this many rows for its queues and for the processes that are in no queue. */
const FULL_SCHEDULER = 8;
/** The state diagram needs this many rows to list two processes in each box. */
const FULL_DIAGRAM = 13;

/** Every pane that a layout can place. The table in panes.tsx says how each is drawn. */
export type PaneId = PaneName | 'states' | 'open-files' | 'descriptor-tables' | 'open-file-table';

export interface Placement extends Size {
  readonly pane: PaneId;
}

interface Needs {
  /** The number of jobs, if a workload is running. */
  readonly jobs: number | undefined;
  readonly cpus: number;
  /** True if the shell is in use, and so needs more rows than its prompt. */
  readonly shell: boolean;
  timeline(): TimelineNeeds;
}

/** How many rows the Timeline pane can use inside its border. */
export interface TimelineNeeds {
  /** The rows of the time axis and the CPUs. */
  readonly least: number;
  /** The least rows, plus a lane for every job and lock. */
  readonly lanes: number;
  /** The rows of the schedule so far, drawn as the textbook's bar. */
  readonly bar: number;
  /** True if the lanes show deadlines or locks, which the bar cannot. */
  readonly needsLanes: boolean;
  /** True once the workload is over, when the bar matters more than the empty queues. */
  readonly isOver: boolean;
}

export const FOCUSABLE_PANES: Readonly<Record<LayoutName, readonly PaneName[]>> = {
  overview: PANE_NAMES,
  cpu: ['shell', 'processes', 'scheduler', 'timeline'],
  disk: ['shell', 'fat'],
  states: ['shell'],
  descriptors: ['shell'],
};

/** Returns the panes row by row, or undefined if there is room for only one pane. */
export function arrange(layout: LayoutName, size: Size, needs: Needs): Placement[][] | undefined {
  // The panes of these two layouts cannot be focused and shown alone, so they adapt to any size.
  if (layout === 'states') return statesLayout(size, needs);
  if (layout === 'descriptors') return descriptorsLayout(size);
  if (size.width < SMALLEST_GRID.width || size.height < SMALLEST_GRID.height) return undefined;
  return { overview: overviewLayout, cpu: cpuLayout, disk: diskLayout }[layout](size, needs);
}

const pair = (left: PaneId, right: PaneId, leftWidth: number, { width, height }: Size): Placement[] => [
  { pane: left, width: leftWidth, height },
  { pane: right, width: width - leftWidth, height },
];

function overviewLayout({ width, height }: Size, { cpus }: Needs): Placement[][] {
  const leftWidth = Math.floor(width * (width < 80 ? 0.42 : 0.465));
  const chartRows = Math.max(cpus + SMALLEST_PANE, Math.min(16, Math.round(height * 0.27)));
  const timelineRows = height >= HEIGHT_FOR_GANTT ? chartRows : Math.min(cpus, Math.floor(height / 4));
  const topRows = Math.ceil((height - timelineRows) / 2);
  return [
    pair('shell', 'processes', leftWidth, { width, height: topRows }),
    pair('scheduler', 'fat', leftWidth, { width, height: height - timelineRows - topRows }),
    [{ pane: 'timeline', width, height: timelineRows }],
  ];
}

/** Rows go first to the table of jobs and the lanes, and then to the shell's border, the queues and the bar. */
function cpuLayout({ width, height }: Size, needs: Needs): Placement[][] {
  const { cpus, jobs } = needs;
  const timeline = needs.timeline();
  const tableRows = SMALLEST_PANE + Math.max(cpus + Number(cpus > 1), jobs ?? 0);
  const rowsToShowAll = Math.max(tableRows, FULL_SCHEDULER) + timeline.lanes + BORDERS + SMALLEST_PANE;
  const promptRows = jobs !== undefined && rowsToShowAll > height ? 1 : SMALLEST_PANE;
  const [shellRows = 0, room = 0] = shareRows(height, [
    { least: needs.shell ? SMALLEST_PANE : promptRows, wanted: needs.shell ? Math.floor(height / 4) : 0, rank: 1 },
    { least: 2 * (cpus + SMALLEST_PANE), wanted: Infinity, rank: 2 },
  ]);
  const wanted = jobs === undefined ? Math.floor(room / 2) : rowsAboveChart(room, tableRows, cpus, timeline);
  const [topRows = 0, timelineRows = 0] = shareRows(room, [
    { least: SMALLEST_PANE, wanted, rank: 1 },
    { least: cpus + SMALLEST_PANE, wanted: Infinity, rank: 2 },
  ]);
  return [
    pair('scheduler', 'processes', Math.floor(width * (jobs ? 0.42 : 0.465)), { width, height: topRows }),
    [{ pane: 'timeline', width, height: timelineRows }],
    [{ pane: 'shell', width, height: shellRows }],
  ];
}

/** Returns how many rows the queues and the table of jobs want, given what the chart below them needs. */
function rowsAboveChart(room: number, tableRows: number, cpus: number, timeline: TimelineNeeds): number {
  const { least, lanes, bar, needsLanes, isOver } = timeline;
  const aboveLanes = room - lanes - BORDERS;
  const queueRows = Math.min(Math.max(FULL_SCHEDULER, Math.floor(room / 3)), aboveLanes - (isOver ? bar : 0));
  if (tableRows <= aboveLanes) return Math.max(tableRows, queueRows);
  // With one CPU, the chart can drop the CPU's row to keep the lanes.
  if (cpus === 1 && tableRows === aboveLanes + 1) return tableRows;
  if (needsLanes) return Math.max(aboveLanes, Math.min(tableRows, Math.floor(room / 3) + 1));
  // The table and the lanes do not both fit, so the chart goes without lanes.
  const chartRows = BORDERS + (cpus === 1 || isOver ? bar + least - 1 - cpus : least);
  const wanted = Math.max(tableRows, cpus > 1 ? FULL_SCHEDULER + cpus : 0);
  return Math.min(wanted, Math.max(Math.floor(room / 2), room - chartRows));
}

function diskLayout({ width, height }: Size): Placement[][] {
  const bottomRows = Math.max(4, Math.floor(height * 0.28));
  return [
    [{ pane: 'fat', width, height: height - bottomRows }],
    pair('shell', 'open-files', Math.floor(width * 0.53), { width, height: bottomRows }),
  ];
}

/** The diagram comes first. The chart joins it if there is room, or if a workload has no use for the shell. */
function statesLayout({ width, height }: Size, { jobs, cpus, shell }: Needs): Placement[][] {
  const [, below = 0] = shareRows(height, [
    { least: Math.max(FULL_DIAGRAM, Math.round(height * 0.55)), wanted: FULL_DIAGRAM + cpus - 2, rank: 1 },
    { least: SMALLEST_PANE, wanted: Infinity, rank: 2 },
  ]);
  const shellShare = height >= HEIGHT_FOR_GANTT ? Math.floor(below / 2) : below;
  const isShellIdle = jobs !== undefined && !shell;
  const shellRows = isShellIdle || shellShare < SMALLEST_PANE ? 1 : shellShare;
  const chartRows = below - shellRows >= cpus + SMALLEST_PANE ? below - shellRows : 0;
  const panes: Placement[] = [
    { pane: 'states', width, height: height - chartRows - shellRows },
    { pane: 'timeline', width, height: chartRows },
    { pane: 'shell', width, height: shellRows },
  ];
  return panes.filter((pane) => pane.height > 0).map((pane) => [pane]);
}

/** The two tables stand side by side, or on a narrow screen one above the other. */
function descriptorsLayout({ width, height }: Size): Placement[][] {
  const shellRows = height < SMALLEST_GRID.height ? 1 : Math.floor(height * 0.4);
  const room = height - shellRows;
  const shell: Placement[] = [{ pane: 'shell', width, height: shellRows }];
  if (width >= SMALLEST_GRID.width || room < 2 * (SMALLEST_PANE + 1))
    return [pair('descriptor-tables', 'open-file-table', Math.ceil(width / 2) + 1, { width, height: room }), shell];
  return [
    [{ pane: 'descriptor-tables', width, height: Math.floor(room / 2) }],
    [{ pane: 'open-file-table', width, height: Math.ceil(room / 2) }],
    shell,
  ];
}
