// The rows of the Gantt chart: a CPU's bars, and a process's marks.

import type { Line, Span } from '../../text/line.js';
import { fit, muted, spaces, span } from '../../text/line.js';
import { displayable, takeColumns, textWidth } from '../../text/width.js';
import type { Actor } from '../views/actor.js';
import type { Lane, Phase, Use } from '../views/timeline-view.js';
import { UNUSED } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import type { GanttScale } from './gantt-scale.js';

export const SIGN = {
  ran: '█',
  release: '↓',
  deadline: '│',
  miss: '×',
  switching: '~',
  moved: '»',
  holds: '━',
  holdsIdly: '─',
  waits: 'w',
} as const;
const PHASE_SIGNS: Readonly<Record<Phase, string>> = {
  ready: '░',
  blocked: '·',
  stopped: 's',
  zombie: 'z',
  between: ' ',
  'locked out': SIGN.waits,
  gone: ' ',
};

export const labelled = (label: Span, width: number, marks: Line): Line => [
  ...fit([label], width - 1),
  spaces(1),
  ...marks,
];

/** For each cell that has begun, its ticks. */
function cellsOf({ timeline: { ticks }, tick }: View, { first, ticksACell }: GanttScale): (readonly Use[])[][] {
  const shown = ticks.slice(ticks.length - (tick + 1 - first));
  return Array.from({ length: Math.ceil(shown.length / ticksACell) }, (_, cell) =>
    shown.slice(cell * ticksACell, (cell + 1) * ticksACell),
  );
}

/** As in a textbook: a bar for each stretch, with as much of the name in it as fits. */
export function cpuRow(view: View, cpu: number, scale: GanttScale): Line {
  const uses = cellsOf(view, scale).map((ticks) => ticks[0]?.[cpu] ?? UNUSED);
  const bars: Span[] = [];
  for (let start = 0, end = 1; start < uses.length; end++) {
    const use = uses[start] ?? UNUSED;
    if (uses[end]?.pid === use.pid && uses[end]?.isSwitch === use.isSwitch) continue;
    bars.push(barOf(use, view.timeline.lanes.get(use.pid)?.who, (end - start) * scale.cellWidth));
    start = end;
  }
  return bars;
}

function barOf({ isSwitch, from }: Use, who: Actor | undefined, width: number): Span {
  if (!who) return muted('·'.repeat(width));
  if (isSwitch) return span(SIGN.switching.repeat(width), who.tone);
  const moved = from === undefined ? '' : SIGN.moved;
  const text = moved + (width > moved.length ? nameIn(who, width - moved.length) : '');
  return { text: text + ' '.repeat(width - textWidth(text)), tone: who.tone, inverse: true, bold: true };
}

/** Of P1, P2 and P3 it is the number that tells. */
function nameIn({ label, pid, job }: Actor, width: number): string {
  if (textWidth(label) <= width) return label;
  const number = job === undefined ? String(pid) : /\d+$/.exec(label)?.[0];
  if (!number) return takeColumns(displayable(label), width);
  // The 3 of 13 would name another.
  return number.length <= width ? number : '…';
}

export function laneRow(view: View, lane: Lane, scale: GanttScale): Line {
  const { tone } = lane.who;
  const columns = columnsOf(view, lane, scale);
  for (const [at, text] of marksOn(view, lane, scale)) {
    // Over a tick that it ran, a mark is cut out of the bar.
    const inverse = columns[at]?.text === SIGN.ran || columns[at]?.inverse;
    columns[at] = text === SIGN.miss ? { text, tone: 'bad', bold: true, inverse: true } : { text, tone, inverse };
  }
  const row: Span[] = [];
  for (const column of Array.from(columns, (each) => each ?? span(' ', tone))) {
    const last = row.at(-1);
    if (last && last.tone === column.tone && !last.inverse === !column.inverse)
      row[row.length - 1] = { ...last, text: last.text + column.text };
    else row.push(column);
  }
  return row;
}

/** While it holds locks, their names and a line run along the row: heavy and cut out of the bar where it ran, else light. */
function columnsOf(view: View, { who: { pid, tone }, spells }: Lane, scale: GanttScale): Span[] {
  const { first, cellWidth, ticksACell } = scale;
  let next = 0;
  const cells = cellsOf(view, scale).map((ticks, cell) => {
    while ((spells[next]?.from ?? Infinity) <= first + cell * ticksACell) next++;
    const { phase = 'gone', holds = [] } = spells[next - 1] ?? {};
    const ran = ticks.some((uses) => uses.some((use) => use.pid === pid && !use.isSwitch));
    return { phase, ran, held: ran || phase !== 'locked out' ? holds.join('+') : '' };
  });
  let letters: string[] = [];
  return cells.flatMap(({ phase, ran, held }, cell) => {
    if (!held) return Array<Span>(cellWidth).fill(span(ran ? SIGN.ran : PHASE_SIGNS[phase], tone));
    if (held !== cells[cell - 1]?.held) {
      let end = cell;
      while (cells[end]?.held === held) end++;
      letters = lettersOf(held, (end - cell) * cellWidth);
    }
    const line = ran ? SIGN.holds : SIGN.holdsIdly;
    return Array.from({ length: cellWidth }, () => ({ text: letters.shift() ?? line, tone, inverse: ran }));
  });
}

/** The names if they fit, or else the number or initial of each. */
function lettersOf(names: string, room: number): string[] {
  const whole = [...displayable(names)].map((letter) => (textWidth(letter) === 1 ? letter : '?'));
  const brief = whole
    .join('')
    .split('+')
    .map((name) => /\d+$/.exec(name)?.[0] ?? [...name][0])
    .join('+');
  return [whole, [...brief]].find(({ length }) => length <= room) ?? [];
}

/** By column. Releases and deadlines are drawn ahead of time, too. */
function marksOn(
  { processes, tick: now }: View,
  { who, spells, misses }: Lane,
  scale: GanttScale,
): Map<number, string> {
  const { first, cells, cellWidth, ticksACell } = scale;
  const { workload } = processes;
  const marks = new Map<number, string>();
  const put = (tick: number, sign: string): void => {
    const cell = Math.floor((tick - first) / ticksACell);
    if (cell >= 0 && cell <= cells) marks.set(cell * cellWidth, sign);
  };
  const outline = workload?.outline[who.job ?? -1];
  const timing =
    workload && outline ? { ...outline, release: workload.start + outline.arrival } : processes.find(who.pid)?.timing;
  if (!timing) return marks;
  const { release, period, deadline = period } = timing;
  if (deadline === undefined) {
    if (release > now) put(release, SIGN.release);
    return marks;
  }
  const death = spells.find(({ phase }) => phase === 'zombie')?.from;
  const horizon = outline && workload?.until ? workload.start + workload.until : Infinity;
  const end = Math.min(first + cells * ticksACell, horizon, (period && death) || Infinity);
  const series = (start: number, sign: string): void => {
    const skipped = period ? Math.max(0, Math.ceil((first - start) / period)) * period : 0;
    for (let tick = start + skipped; tick <= end; tick += period ?? Infinity) put(tick, sign);
  };
  series(release + deadline, SIGN.deadline);
  series(release, SIGN.release);
  for (const tick of misses) put(tick, SIGN.miss);
  return marks;
}
