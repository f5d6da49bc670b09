// Chooses the times that are written along an axis.
import { inUnits } from '../abi/time-scale.js';
import type { Chart } from './chart.js';
import { columnOf, intervalOf, roundStep, type Viewport } from './scale.js';

export interface AxisLabel {
  readonly column: number;
  readonly text: string;
}

/**
 * The times at which a CPU changed hands, as a textbook prints them, and round times where nothing has run yet.
 * If they would crowd each other, all are round. `digitWidth` is in columns.
 */
export function axisLabels(chart: Chart, viewport: Viewport, digitWidth = 1): AxisLabel[] {
  const round = roundLabels(chart.ticksAUnit, viewport, digitWidth);
  const switches = switchLabels(chart, viewport, digitWidth);
  const last = switches?.at(-1);
  if (!switches || !last) return round;
  const free = Math.max(columnOf(chart.end, viewport), last.column + digitWidth * (last.text.length + 1));
  return [...switches, ...round.filter(({ column }) => column > free)];
}

export function roundLabels(ticksAUnit: number, viewport: Viewport, digitWidth = 1): AxisLabel[] {
  const { start, end } = intervalOf(viewport);
  const digits = Math.max(...[0, 1].map((less) => inUnits(Math.floor(end) - less, ticksAUnit).length));
  let step = roundStep((digitWidth * (digits + 2) * viewport.ticks) / viewport.columns, ticksAUnit);
  // In a terminal a time must stand exactly where a column begins.
  const missesColumns = (ticks: number): boolean =>
    digitWidth === 1 && (ticks * viewport.columns) % viewport.ticks !== 0;
  if (missesColumns(step)) step = viewport.ticks * roundStep(step / viewport.ticks);
  const labels: AxisLabel[] = [];
  for (let time = Math.ceil(start / step) * step; time <= end; time += step)
    labels.push({ column: columnOf(time, viewport), text: inUnits(time, ticksAUnit) });
  return labels;
}

/** Labels the times of the context switches. Returns undefined if two would touch or one falls inside a column. */
export function switchLabels(chart: Chart, viewport: Viewport, digitWidth = 1): AxisLabel[] | undefined {
  const { start, end } = intervalOf(viewport);
  const times = new Set<number>();
  for (const turns of chart.cpus) {
    for (const turn of turns) {
      if (turn.start >= start && turn.start <= end) times.add(turn.start);
      if (times.size > viewport.width / digitWidth) return undefined;
    }
  }
  const labelOf = (time: number): AxisLabel => ({
    column: columnOf(time, viewport),
    text: inUnits(time, chart.ticksAUnit),
  });
  const standsClear = (label: AxisLabel, before: AxisLabel | undefined): boolean =>
    (digitWidth > 1 || Number.isInteger(label.column)) &&
    (!before || label.column - before.column >= digitWidth * (before.text.length + 1));
  const labels = [...times].sort((a, b) => a - b).map(labelOf);
  if (!labels.every((label, index) => standsClear(label, labels[index - 1]))) return undefined;
  const present = labelOf(chart.end);
  return chart.end <= end && standsClear(present, labels.at(-1)) ? [...labels, present] : labels;
}
