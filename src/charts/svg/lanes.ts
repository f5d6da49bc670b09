// Draws the rows of an SVG chart that are to scale. A column of the viewport is one pixel.
import { type Chart, type ChartJob, type Turn, timesOf, type Wait } from '../chart.js';
import { type LaneContent, type Stripe, turnStripes } from '../columns.js';
import { nameWithin } from '../names.js';
import { columnOf, type Viewport } from '../scale.js';
import { BOX_HEIGHT, box, coloursOf, DIGIT_WIDTH, rect, text } from './shapes.js';

/** The top left corner of a row. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

/** Releases that come closer together than this many pixels are not marked. */
const PIXELS_FOR_A_PERIOD = 14;

/** A CPU's row, or a lock's. */
export function turnRow(turns: Iterable<Turn>, chart: Chart, viewport: Viewport, { x, y }: Place): string[] {
  return turnStripes(turns, chart.end, viewport).map(({ from, to, content }) => {
    if (content === 'shared') return rect(x + from, y, to - from, BOX_HEIGHT, 'fill="#888"');
    const names = content.isSwitch ? ['~'] : (content.job?.names ?? ['idle']);
    return box(content, nameWithin(names, (to - from - 2) / DIGIT_WIDTH), x + from, y, to - from);
  });
}

export function jobRow(job: ChartJob, stripes: readonly Stripe<LaneContent>[], { x, y }: Place): string[] {
  const [fill] = coloursOf({ job });
  return stripes.map(({ from, to, content }) => {
    if (typeof content !== 'string') return drawWait(content, fill, { x: x + from, y }, to - from);
    const look = content === 'ran' ? 'class="ran"' : 'opacity="0.55"';
    return rect(x + from, y, to - from, BOX_HEIGHT, `fill="${fill}" ${look}`);
  });
}

function drawWait({ state, lock }: Wait, fill: string, { x, y }: Place, width: number): string {
  if (state === 'ready') return rect(x, y + 12, width, 10, `fill="${fill}" opacity="0.35"`);
  const dots = `<path d="M${x} ${y + 28}h${width}" stroke="#555" stroke-width="2" stroke-dasharray="2 4"/>`;
  const words = nameWithin(
    lock === undefined ? ['I/O'] : [`waits for ${lock}`, `on ${lock}`],
    (width - 8) / DIGIT_WIDTH,
  );
  return words ? dots + text(x + width / 2, y + 20, words, 'text-anchor="middle" fill="#555"') : dots;
}

/** Arrows above a job's lane for its releases, and triangles below for its deadlines, so that neither hides a turn. */
export function timingMarks({ timing }: ChartJob, chart: Chart, viewport: Viewport, { x, y }: Place): string[] {
  const isCrowded = ((timing?.period ?? Infinity) * viewport.columns) / viewport.ticks < PIXELS_FOR_A_PERIOD;
  if (timing?.deadline === undefined || isCrowded) return [];
  const at = (time: number): number => Math.round(x + columnOf(time, viewport));
  return [
    ...[...timesOf('release', timing, chart)].map(
      (time) => `<path d="M${at(time)} ${y - 12}v12m-4 -6l4 6l4 -6" fill="none" stroke="#000" stroke-width="2"/>`,
    ),
    ...[...timesOf('deadline', timing, chart)].map((time) => `<path d="M${at(time)} ${y + BOX_HEIGHT}l-5 8h10z"/>`),
  ];
}

/** Crosses for the deadlines that a job missed, or with no job given, that any did. */
export function missMarks(job: ChartJob | undefined, chart: Chart, viewport: Viewport, { x, y }: Place): string[] {
  const misses = chart.landmarks.filter((each) => each.kind === 'miss' && (!job || each.job === job));
  return [...new Set(misses.map(({ time }) => Math.round(x + columnOf(time, viewport))))].map(
    (at) =>
      `<path class="miss" d="M${at - 8} ${y + BOX_HEIGHT - 8}l16 16m0 -16l-16 16" stroke="#c00" stroke-width="4"/>`,
  );
}
