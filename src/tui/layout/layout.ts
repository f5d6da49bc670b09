// How the room between the header and the sentence is shared out. Larger terminals get more, not emptier.

import { type LayoutName, PANE_NAMES, type PaneName } from '../../lessons/lesson.js';
import type { Size } from '../../text/line.js';

export const SMALLEST: Size = { width: 40, height: 12 };

const SMALLEST_GRID: Size = { width: 64, height: 13 };
const HEIGHT_FOR_GANTT = 26;

export interface Placement extends Size {
  readonly pane: PaneName | 'open-files' | 'states' | 'descriptor-tables' | 'open-file-table';
}

export interface Needs {
  /** How many jobs a workload has. */
  readonly jobs: number | undefined;
  readonly cpus: number;
  /** The shell is in use, and needs more than its prompt. */
  readonly shell: boolean;
  timeline(): TimelineNeeds;
}

/** How many rows the Timeline pane can use inside its border. */
export interface TimelineNeeds {
  /** For the axis and the CPUs. */
  readonly least: number;
  /** For those, and a lane for every job and lock. */
  readonly lanes: number;
  /** For the bar so far. */
  readonly bar: number;
  /** The bar cannot stand in for the lanes, since they show deadlines or locks. */
  readonly needsLanes: boolean;
  /** The workload is over, so the queues are empty and the bar matters more than they do. */
  readonly isOver: boolean;
}

/** The panes of each layout that can be chosen with the keys. */
export const PANES_IN: Readonly<Record<LayoutName, readonly PaneName[]>> = {
  overview: PANE_NAMES,
  cpu: ['shell', 'processes', 'scheduler', 'timeline'],
  disk: ['shell', 'fat'],
  states: ['shell'],
  descriptors: ['shell'],
};

/** Rows of panes, or nothing if only one pane fits. */
export function arrange(layout: LayoutName, size: Size, needs: Needs): Placement[][] | undefined {
  // The panes of these two cannot be chosen and shown alone, so they adapt to any size.
  if (layout === 'states') return states(size, needs);
  if (layout === 'descriptors') return descriptors(size);
  if (size.width < SMALLEST_GRID.width || size.height < SMALLEST_GRID.height) return undefined;
  return { overview, cpu, disk }[layout](size, needs);
}

function pair(
  panes: readonly [Placement['pane'], Placement['pane']],
  left: number,
  { width, height }: Size,
): Placement[] {
  return [
    { pane: panes[0], width: left, height },
    { pane: panes[1], width: width - left, height },
  ];
}

function overview({ width, height }: Size, { cpus }: Needs): Placement[][] {
  const left = Math.floor(width * (width < 80 ? 0.42 : 0.465));
  const chart = Math.max(cpus + 3, Math.min(16, Math.round(height * 0.27)));
  const timeline = height >= HEIGHT_FOR_GANTT ? chart : Math.min(cpus, Math.floor(height / 4));
  const top = Math.ceil((height - timeline) / 2);
  return [
    pair(['shell', 'processes'], left, { width, height: top }),
    pair(['scheduler', 'fat'], left, { width, height: height - timeline - top }),
    [{ pane: 'timeline', width, height: timeline }],
  ];
}

/** Two borders, and a heading or an axis. */
const TRIM = 3;

const BORDERS = 2;
/** The Scheduler pane shows its queues, and who is in none of them, in this many rows. */
const ROOMY_SCHEDULER = 8;

/** Rows go to whatever is cut off: first to the table and the lanes, then to the shell's border, the queues and the bar. */
function cpu({ width, height }: Size, needs: Needs): Placement[][] {
  const { cpus, jobs } = needs;
  const leastTop = cpus + TRIM + Number(cpus > 1);
  const timeline = needs.timeline();
  const table = Math.max(leastTop, (jobs ?? 0) + TRIM);
  const isTight = jobs !== undefined && Math.max(table, ROOMY_SCHEDULER) + timeline.lanes + BORDERS > height - 3;
  const forPrompt = isTight ? 1 : 3;
  const forShell = needs.shell ? Math.max(3, Math.min(Math.floor(height / 4), height - 2 * (cpus + TRIM))) : forPrompt;
  const room = height - forShell;
  const wanted = jobs === undefined ? Math.floor(room / 2) : rowsAboveChart(room, table, cpus, timeline);
  const top = Math.max(3, Math.min(wanted, room - cpus - TRIM));
  return [
    pair(['scheduler', 'processes'], Math.floor(width * (jobs ? 0.42 : 0.465)), { width, height: top }),
    [{ pane: 'timeline', width, height: room - top }],
    [{ pane: 'shell', width, height: forShell }],
  ];
}

function rowsAboveChart(room: number, table: number, cpus: number, timeline: TimelineNeeds): number {
  const { least, lanes, bar, needsLanes, isOver } = timeline;
  const besideLanes = room - lanes - BORDERS;
  const forQueues = Math.min(Math.max(ROOMY_SCHEDULER, Math.floor(room / 3)), besideLanes - (isOver ? bar : 0));
  if (table <= besideLanes) return Math.max(table, forQueues);
  // With one CPU, the lanes can do without its row.
  if (cpus === 1 && table === besideLanes + 1) return table;
  if (needsLanes) return Math.max(besideLanes, Math.min(table, Math.floor(room / 3) + 1));
  const withoutLanes = BORDERS + (cpus === 1 || isOver ? bar + least - 1 - cpus : least);
  const wanted = Math.max(table, cpus > 1 ? ROOMY_SCHEDULER + cpus : 0);
  return Math.min(wanted, Math.max(Math.floor(room / 2), room - withoutLanes));
}

function disk({ width, height }: Size): Placement[][] {
  const bottom = Math.max(4, Math.floor(height * 0.28));
  return [
    [{ pane: 'fat', width, height: height - bottom }],
    pair(['shell', 'open-files'], Math.floor(width * 0.53), { width, height: bottom }),
  ];
}

/** A shell with less than three rows has no room for a border, and is a single line. */
const shellRows = (rows: number): number => (rows < 3 ? 1 : rows);

/** With its border, the diagram of states needs this many rows to list two processes in each box. */
const HEIGHT_FOR_STATES = 13;

/** The diagram comes first. The chart joins it if there is room, or if a workload has no use for the shell. */
function states({ width, height }: Size, { jobs, cpus, shell }: Needs): Placement[][] {
  const isShellIdle = jobs !== undefined && !shell;
  const forMoreCpus = Math.max(0, Math.min(cpus - 2, height - HEIGHT_FOR_STATES - 3));
  const rest = height - Math.max(HEIGHT_FOR_STATES + forMoreCpus, Math.round(height * 0.55));
  const forShell = isShellIdle ? 1 : shellRows(height >= HEIGHT_FOR_GANTT ? Math.floor(rest / 2) : rest);
  const forChart = rest - forShell >= cpus + TRIM ? rest - forShell : 0;
  const rows: Placement[] = [
    { pane: 'states', width, height: height - forChart - forShell },
    { pane: 'timeline', width, height: forChart },
    { pane: 'shell', width, height: forShell },
  ];
  return rows.filter((row) => row.height > 0).map((row) => [row]);
}

/** The two tables stand side by side, or on a narrow screen one above the other. */
function descriptors({ width, height }: Size): Placement[][] {
  const forShell = height < SMALLEST_GRID.height ? 1 : Math.floor(height * 0.4);
  const room = height - forShell;
  const below: Placement[][] = [[{ pane: 'shell', width, height: forShell }]];
  if (width >= SMALLEST_GRID.width || room < 2 * (TRIM + 1))
    return [
      pair(['descriptor-tables', 'open-file-table'], Math.ceil(width / 2) + 1, { width, height: room }),
      ...below,
    ];
  const top = Math.floor(room / 2);
  return [
    [{ pane: 'descriptor-tables', width, height: top }],
    [{ pane: 'open-file-table', width, height: room - top }],
    ...below,
  ];
}
