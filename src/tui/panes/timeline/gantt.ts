// Fits a Gantt chart into the rows that it is given. The chart has two forms: lanes, with a row for each job drawn to
// scale, and the textbook's bar, with a box for each turn. The lanes come first, and the bar takes what is left.
import { inUnits } from '../../../abi/time-scale.js';
import { switchLabels } from '../../../charts/axis.js';
import { type BarRow, barScale, boxesOf, wrapBar } from '../../../charts/bar.js';
import { cpuLabels, drawLanes, type LaneChoice, type LaneFrame, labelled } from '../../../charts/cells/lanes.js';
import { type Chart, hasDeadlines, type Turn } from '../../../charts/chart.js';
import { nameWithin } from '../../../charts/names.js';
import { columnOf, intervalOf, type Viewport } from '../../../charts/scale.js';
import { type Line, muted, type Size, span, strong } from '../../../text/line.js';
import { isInitOrShell } from '../../history/process-label.js';
import { extentOf, type RunExtent } from './run-extent.js';
import type { TimeAxis } from './time-axis.js';
import { clickableBar, laneTarget } from './time-targets.js';
import type { ChartModels, ProcessJob, ViewChart } from './view-chart.js';

const MOST_TURNS_IN_A_BAR = 1000;
const SHORT_NAME = 4;

export interface GanttFrame extends LaneFrame {
  readonly height: number;
  readonly extent: RunExtent;
  readonly axis: TimeAxis;
}

const landmarkRows = ({ landmarks }: Chart): number => Number(landmarks.length > 0);

/** Whether every job gets a lane. With one CPU the lanes say everything, so they may take that CPU's row. */
export function lanesFit(chart: Chart, height: number): boolean {
  const forCpus = chart.cpus.length > 1 ? chart.cpus.length : 0;
  return 1 + forCpus + chart.jobs.length + landmarkRows(chart) <= height;
}

/** A chart is plain if it has no deadlines and no locks. The CPUs' rows then say enough without lanes. */
export const isPlain = (chart: Chart): boolean => !hasDeadlines(chart) && chart.locks.length === 0;

export interface Gantt {
  readonly lines: Line[];
  readonly legend: string[];
}

type Labels = Partial<Pick<LaneChoice, 'cpus' | 'axis' | 'corner'>>;

export function drawGantt(chart: ViewChart, frame: GanttFrame, labels: Labels, asBar: boolean): Gantt {
  const { height, extent, viewport } = frame;
  if (extent.length === undefined) {
    const jobs = chart.jobs.filter((job) => goneSince(job) > viewport.first);
    return drawToScale({ ...chart, jobs }, frame, labels);
  }
  if (asBar) return barAlone(chart, frame);
  const { lines, legend } = drawToScale(chart, frame, labels);
  if (!extent.isOver && cpuRowsShowAll(chart, viewport)) return { lines, legend };
  const spare = height - lines.length;
  const bar = barRows(chart, frame, spare, chart.cpus.length > 1 ? cpuLabels(chart) : ['Bar']);
  return { lines: [...lines, ...(bar.length > 0 && bar.length < spare ? [[]] : []), ...bar], legend };
}

/** Draws the CPUs' rows, and as many lanes and locks as fit. */
function drawToScale(chart: ViewChart, frame: GanttFrame, { cpus = cpuLabels(chart), ...labels }: Labels): Gantt {
  const { height, extent, labelWidth } = frame;
  const isWorkload = extent.length !== undefined;
  const room = height - 1 - cpus.length - landmarkRows(chart);
  const allFit = isWorkload ? lanesFit(chart, height) : chart.jobs.length <= room;
  const cpusSuffice = isWorkload && isPlain(chart) && (cpus.length > 1 || frame.axis.isAtDefault(extent));
  const jobs = allFit ? chart.jobs : mostImportantJobs(chart, cpusSuffice ? 0 : room);
  const countUserJobs = (all: readonly ProcessJob[]): number => all.filter(({ who }) => !isInitOrShell(who)).length;
  const hidden = cpusSuffice ? 0 : countUserJobs(chart.jobs) - countUserJobs(jobs);
  const choice = {
    ...labels,
    cpus: jobs.length > Math.max(0, room) ? [] : cpus,
    jobs,
    locks: chart.locks.slice(0, Math.max(0, room - jobs.length)),
    corner: hidden > 0 ? span(`+${hidden}${labelWidth > 8 ? ' more' : ''}`, 'warn') : labels.corner,
    target: laneTarget(frame.viewport),
  };
  const { lines, legend } = drawLanes(chart, choice, frame);
  return { lines: lines.slice(0, height), legend };
}

/** Where the lanes do not fit, the bar names every turn. Several CPUs' bars do not line up, so they wait for the end. */
export function barIsBetter(charts: readonly Chart[], frame: GanttFrame, heights: readonly number[] = []): boolean {
  const { axis, extent, width, labelWidth, viewport } = frame;
  const canBeBar = (chart: Chart, index: number): boolean => {
    const height = heights[index] ?? frame.height;
    if (lanesFit(chart, height) || !isPlain(chart)) return false;
    const rowsEach = Math.floor(height / (2 * chart.cpus.length));
    const bars = rowsEach < 1 ? [] : barsOf(chart, width - labelWidth, rowsEach);
    return bars.length === 1 || (bars.length > 1 && extent.isOver && bars.every(({ length }) => length <= rowsEach));
  };
  if (extent.length === undefined || !axis.isAtDefault(extent)) return false;
  return !charts.every((chart) => cpuRowsShowAll(chart, viewport)) && charts.every(canBeBar);
}

function barAlone(chart: Chart, frame: GanttFrame): Gantt {
  const height = Math.max(2 * chart.cpus.length, frame.height - landmarkRows(chart));
  const bar = barRows(chart, frame, height, cpuLabels(chart));
  const marks = chart.landmarks.map(({ text, time }) => `${text} at ${inUnits(time, chart.ticksAUnit)}`);
  const note = labelled(span(''), frame.labelWidth, [strong(marks.join(', '), 'warn')]);
  return { lines: marks.length > 0 && bar.length < frame.height ? [...bar, note] : bar, legend: [] };
}

/** Whether the CPUs' rows show the whole run so far, with a name and a time for every turn that has ended. */
function cpuRowsShowAll(chart: Chart, viewport: Viewport): boolean {
  const { start, end } = intervalOf(viewport);
  if (start > chart.start || end < chart.end || !switchLabels(chart, viewport)) return false;
  const hasName = ({ job, isSwitch, start, end }: Turn): boolean =>
    !job ||
    isSwitch ||
    end === chart.end ||
    !!nameWithin(job.names, columnOf(end, viewport) - columnOf(start, viewport) - 1);
  return chart.cpus.every((turns) => [...turns].every(hasName));
}

/** For each CPU, the rows of its bar, with short names if it would take more than `mostRows`. A very long run has none. */
export function barsOf(chart: Chart, width: number, mostRows: number): BarRow[][] {
  let rows: BarRow[][] = [];
  for (const nameWidth of [Infinity, SHORT_NAME]) {
    const bars = chart.cpus.map((_, cpu) => boxesOf(chart, cpu, MOST_TURNS_IN_A_BAR, nameWidth));
    if (!bars.every((boxes) => boxes !== undefined)) return [];
    const scale = barScale(bars, width, chart.ticksAUnit);
    rows = bars.map((boxes) => wrapBar(boxes, scale, width, chart.ticksAUnit));
    if (rows.every(({ length }) => length <= mostRows)) break;
  }
  return rows;
}

/** Draws as many rows of each CPU's bar as fit, ending with the row that holds the time in focus. */
function barRows(chart: Chart, frame: GanttFrame, height: number, labels: readonly string[]): Line[] {
  const { axis, extent, labelWidth, width } = frame;
  const rowsEach = Math.floor(height / (2 * chart.cpus.length));
  if (rowsEach < 1) return [];
  const focus = axis.focusOf(extent);
  return barsOf(chart, width - labelWidth, rowsEach).flatMap((rows, cpu) => {
    const inFocus = rows.findLastIndex(({ boxes }) => (boxes[0]?.turn.start ?? 0) <= focus);
    const first = Math.max(0, inFocus + 1 - rowsEach);
    const lines = rows.slice(first, first + rowsEach).flatMap((row) => clickableBar(row, extent.step));
    const goesOn = first + rowsEach < rows.length;
    return lines.map((line, index) => {
      const isCutHere = (index === 1 && first > 0) || (index === lines.length - 1 && goesOn);
      const label = index === 0 ? strong(labels[cpu] ?? '') : muted(isCutHere ? '…' : '');
      return labelled(label, labelWidth, line);
    });
  });
}

const goneSince = ({ lane }: ProcessJob): number =>
  lane?.states.newest.state === 'gone' ? lane.states.newest.start : Infinity;

/**
 * Picks the jobs that get lanes. Jobs with a lock or a miss come first, and init and the shell last.
 * How much each has run plays no part, or the rows would keep swapping.
 */
function mostImportantJobs({ jobs, locks, landmarks }: ViewChart, count: number): ProcessJob[] {
  const involved = new Set([...landmarks, ...locks.flatMap(({ holds }) => [...holds])].map(({ job }) => job));
  const rank = (job: ProcessJob): number => {
    if (isInitOrShell(job.who)) return 3;
    if (!job.lane) return 2;
    if (goneSince(job) < Infinity) return 1;
    return involved.has(job) || job.lane.states.newest.lock !== undefined ? -1 : 0;
  };
  const ranked = jobs.toSorted((a, b) => rank(a) - rank(b) || (rank(a) <= 0 ? 0 : b.who.pid - a.who.pid));
  const chosen = new Set(ranked.slice(0, Math.max(0, count)));
  return jobs.filter((job) => chosen.has(job));
}

/** The note in the chart's bottom border: what a column stands for, if not a tick, and which keys move the axis. */
export function axisNote({ viewport, extent }: GanttFrame, ticksAUnit: number, keysNeedEsc: boolean): Line {
  const { start, end } = intervalOf(viewport);
  const isPart = start > extent.start || end < extent.end;
  const isSqueezed = viewport.columns === 1 && viewport.ticks > 1;
  const keys = [
    ...((isPart && extent.length !== undefined) || isSqueezed ? ['i o zoom', ', . pan', 'a all'] : []),
    ...(extent.landmarks.length > Number(!isPart) ? ['m next mark'] : []),
  ].join('  ');
  return [
    ...(isSqueezed ? [strong(`a column is ${inUnits(viewport.ticks, ticksAUnit)}${keys ? '  ' : ''}`, 'warn')] : []),
    ...(keys ? [muted(keysNeedEsc ? `Esc, then  ${keys}` : keys)] : []),
  ];
}

interface Room extends Size {
  readonly labelWidth: number;
  readonly isOver: boolean;
  readonly hasLanes: boolean;
}

/** The frame for charts that share one time axis. It leaves room on the right for the last time. */
export function frameFor(charts: readonly Chart[], view: ChartModels, axis: TimeAxis, room: Room): GanttFrame {
  const extent = extentOf(charts, view, room.isOver, room.hasLanes);
  const lastTime = extent.length === undefined ? '' : inUnits(extent.length, charts[0]?.ticksAUnit ?? 1);
  axis.width = Math.max(1, room.width - room.labelWidth - Math.max(1, lastTime.length));
  axis.hasLanes = room.hasLanes;
  return { ...room, extent, axis, step: extent.step, viewport: axis.viewportOf(extent) };
}
