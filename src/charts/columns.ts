// Works out what falls into each column of a viewport. A column is a character of the terminal, or a pixel of an SVG.
import type { Chart, ChartJob, Interval, Turn, Wait } from './chart.js';
import type { Viewport } from './scale.js';

/** Neighbouring columns that hold the same thing, from `from` up to but not including `to`. */
export interface Stripe<Content> {
  readonly from: number;
  readonly to: number;
  readonly content: Content;
}

/** A job that ran for only a part of a column's time is never drawn as if it ran throughout. */
export type LaneContent = 'ran' | 'ran in part' | Wait;

/** Calls `visit` for each column that the interval touches, with the time that it covers and the column's whole time. */
function forEachColumn(
  { start, end }: Interval,
  now: number,
  { first, ticks, columns, width }: Viewport,
  visit: (column: number, covered: number, whole: number) => void,
): void {
  // In these units a column is `ticks` long, so that all the arithmetic is in whole numbers.
  const from = Math.max(0, (start - first) * columns);
  const limit = (now - first) * columns;
  const to = Math.min((end - first) * columns, limit, width * ticks);
  for (let column = Math.floor(from / ticks); from < to && column * ticks < to; column++) {
    const left = column * ticks;
    visit(column, Math.min(to, left + ticks) - Math.max(from, left), Math.min(ticks, limit - left));
  }
}

/** Divides a CPU's or a lock's row into stripes. A column that no single turn fills is `shared`. */
export function turnStripes(turns: Iterable<Turn>, now: number, viewport: Viewport): Stripe<Turn | 'shared'>[] {
  const contents = new Array<Turn | 'shared' | undefined>(viewport.width);
  for (const turn of turns) {
    forEachColumn(turn, now, viewport, (column, covered, whole) => {
      contents[column] = covered === whole ? turn : 'shared';
    });
  }
  return stripesOf(contents);
}

/** Divides the lane of each job into stripes. */
export function laneStripes(chart: Chart, jobs: readonly ChartJob[], viewport: Viewport): Stripe<LaneContent>[][] {
  const lanes = new Map(
    jobs.map((job) => [job, { contents: waitsByColumn(job, chart, viewport), ran: new Float64Array(viewport.width) }]),
  );
  for (const turns of chart.cpus) {
    for (const turn of turns) {
      const lane = turn.job && !turn.isSwitch && lanes.get(turn.job);
      if (!lane) continue;
      forEachColumn(turn, chart.end, viewport, (column, covered, whole) => {
        lane.ran[column] = (lane.ran[column] ?? 0) + covered;
        lane.contents[column] = lane.ran[column] === whole ? 'ran' : 'ran in part';
      });
    }
  }
  return [...lanes.values()].map(({ contents }) => stripesOf(contents));
}

function waitsByColumn({ waits }: ChartJob, { end }: Chart, viewport: Viewport): (LaneContent | undefined)[] {
  const contents = new Array<LaneContent | undefined>(viewport.width);
  for (const wait of waits) {
    forEachColumn(wait, end, viewport, (column, covered, whole) => {
      if (!contents[column] || 2 * covered >= whole) contents[column] = wait;
    });
  }
  return contents;
}

function stripesOf<Content>(contents: readonly (Content | undefined)[]): Stripe<Content>[] {
  const stripes: Stripe<Content>[] = [];
  for (let from = 0, to = 1; from < contents.length; to++) {
    const content = contents[from];
    if (to < contents.length && contents[to] === content) continue;
    if (content !== undefined) stripes.push({ from, to, content });
    from = to;
  }
  return stripes;
}
