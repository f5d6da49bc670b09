// Draws the rows of a chart that are to scale: the axis, the CPUs, the jobs' lanes, the locks and the landmarks.
import { inUnits } from '../../abi/time-scale.js';
import { type Line, muted, type Span, spaces, span, strong } from '../../text/line.js';
import { displayable, textWidth } from '../../text/width.js';
import type { AxisLabel } from '../axis.js';
import { type Chart, type ChartJob, type ChartLock, type Turn, timesOf } from '../chart.js';
import { type LaneContent, laneStripes, type Stripe, turnStripes } from '../columns.js';
import { nameWithin } from '../names.js';
import { columnOf, intervalOf, type Viewport } from '../scale.js';
import { SIGN } from './signs.js';

/** Releases that come closer together than this many columns are not marked, or the lane would be all arrows. */
const COLUMNS_FOR_A_PERIOD = 4;

const padded = (text: string, width: number, fill = ' '): string =>
  text + fill.repeat(Math.max(0, width - textWidth(text)));

/** Each time begins in the column in which its tick begins. One that would not fit in `room` is left out. */
export function axisRow(labels: readonly AxisLabel[], room: number): Line {
  const fitting = labels.filter(({ column, text }) => column + text.length <= room);
  return [muted(fitting.reduce((row, { column, text }) => row.padEnd(column) + text, ''))];
}

export function cpuRow(chart: Chart, cpu: number, viewport: Viewport): Line {
  return joinStripes(turnStripes(chart.cpus[cpu] ?? [], chart.end, viewport), (turn, width) => {
    if (turn === 'shared') return muted(SIGN.ranInPart.repeat(width));
    if (turn.isSwitch) return span(SIGN.switching.repeat(width), turn.job?.tone);
    if (!turn.job) return muted(padded(width > 5 ? `${SIGN.edge}idle` : '', width, SIGN.blocked));
    const name = nameWithin(turn.job.names, width - 1);
    if (name === undefined) return span(SIGN.ran.repeat(width), turn.job.tone);
    return { text: padded(edgeOf(turn) + name, width), tone: turn.job.tone, inverse: true, bold: true };
  });
}

const edgeOf = ({ hasMoved }: Turn): string => (hasMoved ? SIGN.moved : SIGN.edge);

/** Draws who held a lock at each time. */
export function lockRow(chart: Chart, { holds }: ChartLock, viewport: Viewport): Line {
  return joinStripes(turnStripes(holds, chart.end, viewport), (hold, width) => {
    if (hold === 'shared') return muted(SIGN.holds.repeat(width));
    return span(padded(nameWithin(hold.job?.names ?? [], width - 1) ?? '', width, SIGN.holds), hold.job?.tone);
  });
}

/** `step` is the number of ticks that divides the time of every event. */
export function laneRows(chart: Chart, jobs: readonly ChartJob[], viewport: Viewport, step: number): Line[] {
  return laneStripes(chart, jobs, viewport).map((stripes, index) => {
    const job = jobs[index] as ChartJob;
    const cells = new Array<string>(viewport.width + 1).fill(' ');
    for (const { from, to, content } of stripes) cells.splice(from, to - from, ...laneText(content, to - from));
    const marks = marksOn(chart, job, viewport);
    // A mark may take a column in which the job ran only if the next column shows the same tick.
    const hasSpareColumn = step * viewport.columns >= 2 * viewport.ticks;
    const line: Span[] = [];
    let from = 0;
    for (const [column, text] of [...marks].sort(([a], [b]) => a - b)) {
      const ran = cells[column] === SIGN.ran;
      if (ran ? !hasSpareColumn || cells[column + 1] !== SIGN.ran : !/^[ ░·]$/.test(cells[column] ?? '')) continue;
      const mark =
        text === SIGN.miss ? { ...strong(text, 'bad'), inverse: true } : { text, tone: job.tone, inverse: ran };
      line.push(span(cells.slice(from, column).join(''), job.tone), mark);
      from = column + 1;
    }
    return [...line, span(cells.slice(from).join('').trimEnd(), job.tone)];
  });
}

/** Returns one character for each column. A wait is described in words where there is room. */
function laneText(content: LaneContent, width: number): string[] {
  if (typeof content === 'string') return [...(content === 'ran' ? SIGN.ran : SIGN.ranInPart).repeat(width)];
  const { state, lock } = content;
  const name = lock && [...displayable(lock)].map((letter) => (textWidth(letter) === 1 ? letter : '?')).join('');
  const ownWord = state === 'stopped' || state === 'zombie' ? [state] : [];
  const words = nameWithin(name ? [`waits for ${name}`, `on ${name}`] : ownWord, width - 2) ?? '';
  return [...padded(SIGN[state] + words, width, SIGN[state])];
}

/** Returns a lane's marks by column. Releases and deadlines are always marked, but an arrival only until it has come. */
function marksOn(chart: Chart, job: ChartJob, viewport: Viewport): Map<number, string> {
  const marks = new Map<number, string>();
  const put = (time: number, sign: string): unknown => marks.set(Math.floor(columnOf(time, viewport)), sign);
  const shown = intervalOf(viewport);
  const { timing } = job;
  const isCrowded = ((timing?.period ?? Infinity) * viewport.columns) / viewport.ticks < COLUMNS_FOR_A_PERIOD;
  if (timing && !isCrowded && (timing.deadline !== undefined || timing.release >= chart.end)) {
    for (const time of timesOf('deadline', timing, shown)) put(time, SIGN.deadline);
    for (const time of timesOf('release', timing, shown)) put(time, SIGN.release);
  }
  for (const { time, job: late } of chart.landmarks) {
    if (late === job && time >= shown.start && time <= shown.end) put(time, SIGN.miss);
  }
  return marks;
}

/** A sign under each landmark, with its words on whichever side has room for them. */
export function landmarkRow({ landmarks, ticksAUnit }: Chart, viewport: Viewport, room: number): Line {
  const byColumn = new Map(landmarks.toReversed().map((each) => [Math.floor(columnOf(each.time, viewport)), each]));
  const shown = [...byColumn].filter(([column]) => column >= 0 && column <= viewport.width).sort(([a], [b]) => a - b);
  const line: Span[] = [];
  let used = 0;
  for (const [index, [column, { kind, text, time }]] of shown.entries()) {
    const at = inUnits(time, ticksAUnit);
    const sign = kind === 'miss' ? SIGN.miss : SIGN.landmark;
    const [left, right] = [column - used - 2, (shown[index + 1]?.[0] ?? room + 1) - column - 3];
    const words = nameWithin([`${displayable(text)} at ${at}`, at], Math.max(left, right)) ?? '';
    const isBefore = words !== '' && textWidth(words) > right;
    const label = isBefore ? `${words} ${sign}` : `${sign} ${words}`.trimEnd();
    const start = isBefore ? column + 1 - textWidth(label) : column;
    line.push(spaces(start - used), strong(label, kind === 'miss' || kind === 'deadlock' ? 'bad' : 'warn'));
    used = start + textWidth(label);
  }
  return line;
}

function joinStripes<Content>(
  stripes: readonly Stripe<Content>[],
  draw: (content: Content, width: number) => Span,
): Line {
  return stripes.flatMap(({ from, to, content }, index) => {
    const gap = from - (stripes[index - 1]?.to ?? 0);
    return [...(gap > 0 ? [spaces(gap)] : []), draw(content, to - from)];
  });
}
