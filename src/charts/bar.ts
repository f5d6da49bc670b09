// Lays out the textbook's bar: a box for each turn, with the time under each edge, wrapping like text.
// A box is at least as wide as its name and its time need, so the bar may be out of scale but is never wrong.
import { inUnits } from '../abi/time-scale.js';
import { textWidth } from '../text/width.js';
import type { Chart, Turn } from './chart.js';
import { nameWithin } from './names.js';

export interface Box {
  readonly turn: Turn;
  readonly name: string;
  /** The time under its left edge. */
  readonly time: string;
  /** In columns, its left edge included. */
  readonly width: number;
}

export interface BarRow {
  readonly boxes: readonly Box[];
  /** The time under the right edge of the last box. */
  readonly endTime: string;
}

/**
 * The boxes of one CPU, each as narrow as it can be, or nothing if it has more than `most` turns.
 * Names are shortened to `nameWidth`, as far as they stay distinct.
 */
export function boxesOf(chart: Chart, cpu: number, most: number, nameWidth = Infinity): Box[] | undefined {
  const boxes: Box[] = [];
  for (const turn of chart.cpus[cpu] ?? []) {
    if (boxes.length === most) return undefined;
    const names = turn.isSwitch ? ['~'] : (turn.job?.names ?? ['idle']);
    const name = nameWithin(names, nameWidth) ?? names.at(-1) ?? '';
    const time = inUnits(turn.start, chart.ticksAUnit);
    boxes.push({ turn, name, time, width: 1 + Math.max(textWidth(name), time.length) });
  }
  return boxes;
}

const widthAt = ({ turn, width }: Box, columnsATick: number): number =>
  Math.max(width, Math.round((turn.end - turn.start) * columnsATick));

/** One scale for several bars: the widest at which every bar that can fit in one row does. */
export function barScale(bars: readonly (readonly Box[])[], width: number, ticksAUnit: number): number {
  const end = Math.max(1, ...bars.map((boxes) => boxes.at(-1)?.turn.end ?? 0));
  const start = Math.min(end - 1, ...bars.map((boxes) => boxes[0]?.turn.start ?? 0));
  const room = width - inUnits(end, ticksAUnit).length;
  const fits = (boxes: readonly Box[], scale: number): boolean =>
    boxes.reduce((sum, box) => sum + widthAt(box, scale), 0) <= room;
  const short = bars.filter((boxes) => fits(boxes, 0));
  let scale = Math.min(4, room / (end - start));
  if (scale > 1) scale = Math.floor(scale);
  while (!short.every((boxes) => fits(boxes, scale))) scale = scale > 1 ? scale - 1 : 0.9 * scale;
  return scale;
}

export function wrapBar(boxes: readonly Box[], scale: number, width: number, ticksAUnit: number): BarRow[] {
  const rows: { boxes: Box[]; endTime: string }[] = [];
  let used = Infinity;
  for (const box of boxes) {
    const endTime = inUnits(box.turn.end, ticksAUnit);
    const wide = { ...box, width: Math.max(box.width, Math.min(widthAt(box, scale), width - endTime.length)) };
    if (used + wide.width + endTime.length > width) {
      rows.push({ boxes: [], endTime });
      used = 0;
    }
    const row = rows.at(-1) as (typeof rows)[number];
    row.boxes.push(wide);
    row.endTime = endTime;
    used += wide.width;
  }
  return rows;
}
