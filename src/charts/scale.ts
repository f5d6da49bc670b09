// Maps time to columns, and finds the scales that show a schedule exactly.
import { gcd, toThreeDecimals } from '../abi/time-scale.js';
import { textWidth } from '../text/width.js';
import type { Chart, Interval } from './chart.js';

/** A scale draws `ticks` ticks in `columns` columns. */
export interface Scale {
  readonly ticks: number;
  readonly columns: number;
}

/** The part of the time axis that is on show: it begins at the time `first`, and is `width` columns wide. */
export interface Viewport extends Scale {
  readonly first: number;
  readonly width: number;
}

/** A short run is not stretched further than this. */
const MOST_COLUMNS_A_TICK = 4;
const COLUMNS_WHEN_ZOOMED_IN = [24, 16, 12, 8, 6, 4, 3, 2, 1];

/** The result has a fraction if the time falls inside a column. */
export const columnOf = (time: number, { first, ticks, columns }: Viewport): number =>
  ((time - first) * columns) / ticks;

export const ticksIn = (width: number, { ticks, columns }: Scale): number => Math.floor(width / columns) * ticks;

export const intervalOf = (viewport: Viewport): Interval => ({
  start: viewport.first,
  end: viewport.first + (viewport.width * viewport.ticks) / viewport.columns,
});

/** The largest number of ticks that divides the time of every event, and also `known`. */
export function exactStep(chart: Chart, known = 0): number {
  let step = known;
  for (const time of eventTimes(chart)) {
    step = gcd(step, time);
    if (step === 1) break;
  }
  return step || 1;
}

function* eventTimes({ cpus, jobs, locks, landmarks, start: origin, end: now }: Chart): Generator<number> {
  for (const { timing } of jobs) if (timing) yield* [timing.release, timing.period ?? 0, timing.deadline ?? 0];
  for (const { time } of landmarks) yield time;
  for (const intervals of [...cpus, ...jobs.map(({ waits }) => waits), ...locks.map(({ holds }) => holds)]) {
    for (const { start, end } of intervals) {
      if (start > origin) yield start;
      if (end < now) yield end;
    }
  }
}

/** The widest exact scale at which `length` ticks fit. Its `columns` is 0 if even one column for each step is too many. */
export function widestExactScale(length: number, step: number, width: number): Scale {
  const columns = Math.min(MOST_COLUMNS_A_TICK * step, Math.floor(width / Math.max(1, Math.ceil(length / step))));
  return columns >= step ? { ticks: 1, columns: Math.floor(columns / step) } : { ticks: step, columns };
}

/** The scale that shows all of `length` ticks: an exact one if there is room. */
export function scaleToFit(length: number, step: number, width: number): Scale {
  const exact = widestExactScale(length, step, width);
  if (exact.columns > 0) return exact;
  // A round number of steps in each column keeps the times on the axis round.
  const steps = Math.ceil(length / step / width);
  const unit = roundStep(steps / 10);
  return { ticks: step * unit * Math.ceil(steps / unit), columns: 1 };
}

/** The columns that a CPU's row needs to name a job in a turn of one step. */
export function columnsForNames({ jobs }: Chart): number {
  return 1 + jobs.reduce((most, { names }) => Math.max(most, textWidth(names.at(-1) ?? '')), 1);
}

/** Returns the next finer or coarser scale, or the same one if there is none. */
export function zoomed(scale: Scale, direction: 'in' | 'out', step: number): Scale {
  const size = ({ ticks, columns }: Scale): number => ticks / columns;
  const scales = COLUMNS_WHEN_ZOOMED_IN.map((columns) => ({ ticks: step, columns }));
  for (let ticks = step; ticks <= 2 * size(scale); ) {
    ticks = step * roundStep(ticks / step + 1);
    scales.push({ ticks, columns: 1 });
  }
  const next =
    direction === 'in'
      ? scales.findLast((each) => size(each) < size(scale))
      : scales.find((each) => size(each) > size(scale));
  return next ?? scale;
}

/** A number of ticks that is at least `least`, and is 1, 2 or 5 times a power of ten in the table's unit. */
export function roundStep(least: number, ticksAUnit = 1): number {
  for (let power = 0.001; ; power *= 10) {
    const steps = [1, 2, 5].map((factor) => toThreeDecimals(factor * power * ticksAUnit) ?? 0);
    const step = steps.find((ticks) => ticks >= Math.max(1, least) && Number.isInteger(ticks));
    if (step) return step;
  }
}
