// Which ticks a Gantt chart shows, and in which columns.

import type { JobOutline } from '../../events/events.js';
import { roundStep } from '../../workloads/report/axis.js';
import { TICKS_KEPT } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import { moment } from './words.js';

/** A workload that would need more ticks a column scrolls instead. */
const MOST_TICKS_A_CELL = 5;

export interface GanttScale {
  /** The tick of the first cell. */
  readonly first: number;
  readonly cells: number;
  readonly cellWidth: number;
  readonly ticksACell: number;
}

/** A workload gets one scale for its whole run, so that its chart fills in and holds still. */
export function ganttScale({ processes: { workload }, scheduler, timeline, tick }: View, columns: number): GanttScale {
  const { cpus } = scheduler.policy;
  const ticks = workload
    ? Math.max(workload.until ?? expectedLength(workload.outline, cpus), tick + 1 - workload.start)
    : timeline.ticks.length;
  const ticksACell = Math.ceil(ticks / columns);
  // A cell that stood for several ticks could hide every switch, or every move.
  const most = timeline.hasSwitched || cpus > 1 ? 1 : MOST_TICKS_A_CELL;
  if (workload && ticksACell <= most && ticks <= TICKS_KEPT) {
    const cellWidth = Math.max(1, Math.min(4, Math.floor(columns / ticks)));
    return { first: workload.start, cells: Math.floor(columns / cellWidth), cellWidth, ticksACell };
  }
  const affordable = columns >= 140 || 2 * ticks <= columns ? 2 : 1;
  const cellWidth = cpus > 1 ? widthForPids(timeline) : affordable;
  const cells = Math.min(TICKS_KEPT, Math.floor(columns / cellWidth));
  return { first: tick + 1 - Math.min(cells, timeline.ticks.length), cells, cellWidth, ticksACell: 1 };
}

/** A gap follows each, or 10 and 3 would read as 103. A workload's jobs go by their names. */
function widthForPids({ lanes }: View['timeline']): number {
  const pids = [...lanes.values()].flatMap(({ who }) => (who.job === undefined ? who.pid : []));
  return 1 + String(Math.max(0, ...pids)).length;
}

/** Exact on one CPU without I/O and switches, whatever the policy. */
function expectedLength(jobs: readonly JobOutline[], cpus: number): number {
  const busyUntil = Array.from({ length: cpus }, () => 0);
  for (const { arrival, burst } of jobs.toSorted((a, b) => a.arrival - b.arrival)) {
    const free = Math.min(...busyUntil);
    busyUntil[busyUntil.indexOf(free)] = Math.max(free, arrival) + burst;
  }
  return jobs.reduce((end, { arrival, lifetime }) => Math.max(end, arrival + lifetime), Math.max(...busyUntil));
}

/** Each time stands where its tick begins. */
export function axisOf(view: View, { first, cells, cellWidth, ticksACell }: GanttScale, columns: number): string {
  const origin = view.processes.workload?.start ?? 0;
  const last = first + cells * ticksACell;
  const longest = Math.max(moment(view, last).length, moment(view, last - 1).length);
  const step = roundStep(((longest + 2) * ticksACell) / cellWidth, view.processes.workload?.ticksAUnit);
  let axis = '';
  for (let tick = origin + Math.ceil((first - origin) / step) * step; tick <= last; tick += step) {
    const longer = axis.padEnd(Math.floor((tick - first) / ticksACell) * cellWidth) + moment(view, tick);
    if (longer.length <= columns) axis = longer;
  }
  return axis;
}
