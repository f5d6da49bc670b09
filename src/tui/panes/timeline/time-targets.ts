// Marks the rows of a chart with the times that they show, and reads the time back when one is clicked.
import type { BarRow } from '../../../charts/bar.js';
import { barLines } from '../../../charts/cells/bar-rows.js';
import type { Viewport } from '../../../charts/scale.js';
import { clickable, type Line } from '../../../text/line.js';
import type { TimeTarget } from '../../../text/target.js';

/** Returns the target of the rows that are drawn to scale. */
export const laneTarget = ({ first, ticks, columns }: Viewport): TimeTarget => ({
  kind: 'time',
  stretches: [{ start: first, ticks, columns }],
  step: ticks,
});

/** Each box has a scale of its own. In the row below the boxes, a time stands for just that time. */
export function clickableBar(row: BarRow, step: number): Line[] {
  const end = { start: row.boxes.at(-1)?.turn.end ?? 0, ticks: 0, columns: 1 };
  const [boxes, times] = barLines(row);
  return [boxes, times].map((line) => {
    const stretches = row.boxes.map(({ turn, width }) => ({
      start: turn.start,
      ticks: line === boxes ? turn.end - turn.start : 0,
      columns: width,
    }));
    return clickable(line, { kind: 'time', stretches: [...stretches, end], step });
  });
}

/** Returns the time that is `offset` columns from the target's left end. */
export function timeAt({ stretches, step }: TimeTarget, offset: number): number {
  let rest = offset;
  for (const [index, { start, ticks, columns }] of stretches.entries()) {
    if (rest < columns || index === stretches.length - 1)
      return start + step * Math.floor((rest * ticks) / (columns * step));
    rest -= columns;
  }
  return 0;
}
