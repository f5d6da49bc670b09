// Assembles the labelled rows of a chart that are drawn to scale. A lane is the row of one job.
import { clickable, fit, type Line, muted, type Span, spaces, span, strong } from '../../text/line.js';
import type { Target } from '../../text/target.js';
import { textWidth } from '../../text/width.js';
import { type AxisLabel, axisLabels } from '../axis.js';
import type { Chart, ChartJob, ChartLock } from '../chart.js';
import { cutNames, LONGEST_NAME } from '../names.js';
import type { Viewport } from '../scale.js';
import { axisRow, cpuRow, landmarkRow, laneRows, lockRow } from './rows.js';
import { legendOf } from './signs.js';

/** Which rows to draw. */
export interface LaneChoice {
  /** A label for each CPU's row, or none to leave those rows out. */
  readonly cpus: readonly string[];
  readonly jobs: readonly ChartJob[];
  readonly locks: readonly ChartLock[];
  /** The times along the top, if they are not to be the chart's own. With none, there is no axis. */
  readonly axis?: readonly AxisLabel[];
  /** The corner is drawn to the left of the axis. */
  readonly corner?: Span;
  /** What a click to the right of the labels means. */
  readonly target?: Target;
}

export interface LaneFrame {
  readonly viewport: Viewport;
  /** The number of ticks that divides the time of every event. */
  readonly step: number;
  readonly labelWidth: number;
  /** The width of a whole row, its label included. */
  readonly width: number;
}

export const labelled = (label: Span, labelWidth: number, row: Line): Line => [
  ...fit([label], labelWidth - 1),
  spaces(1),
  ...row,
];

export const cpuLabels = ({ cpus }: Chart): string[] => cpus.map((_, cpu) => (cpus.length > 1 ? `CPU ${cpu}` : 'CPU'));

/** The columns to the left of the chart, with a gap after the longest label. */
export function labelWidthOf({ jobs, locks }: Chart, others: readonly string[]): number {
  const labels = [...others, ...jobs.map(({ names }) => names[0] ?? ''), ...locks.map(({ name }) => name)];
  const widest = labels.reduce((most, label) => Math.max(most, textWidth(label)), 0);
  return 1 + Math.min(LONGEST_NAME, widest);
}

export function drawLanes(chart: Chart, choice: LaneChoice, frame: LaneFrame): { lines: Line[]; legend: string[] } {
  const { viewport, step, labelWidth, width } = frame;
  const row = (label: Span, line: Line = []): Line =>
    labelled(label, labelWidth, choice.target ? clickable(line, choice.target, width - labelWidth) : line);
  const axis = choice.axis ?? axisLabels(chart, viewport);
  const cpus = choice.cpus.map((_, cpu) => cpuRow(chart, cpu, viewport));
  const lanes = laneRows(chart, choice.jobs, viewport, step);
  const locks = choice.locks.map((lock) => lockRow(chart, lock, viewport));
  const fullNames = choice.locks.map(({ name }) => name);
  const lockNames = cutNames(fullNames, labelWidth - 1);
  const landmarks = landmarkRow(chart, viewport, width - labelWidth);
  const lines = [
    ...(choice.axis?.length === 0 ? [] : [row(choice.corner ?? muted(''), axisRow(axis, width - labelWidth))]),
    ...choice.cpus.map((label, cpu) => row(strong(label), cpus[cpu])),
    ...choice.jobs.map(({ names: [text = ''], tone, isHighlighted }, index) =>
      row({ text, tone, inverse: isHighlighted, bold: isHighlighted }, lanes[index]),
    ),
    ...lockNames.map((name, index) => row(strong(name, 'accent'), locks[index])),
    ...(landmarks.length > 0 ? [row(span(''), landmarks)] : []),
  ];
  return { lines, legend: legendOf(chart, { cpus, lanes: [...lanes, ...locks] }) };
}
