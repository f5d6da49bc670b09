// Draws a plot in a terminal: a legend, a row for each level of the scale, and the setting's values below.
// Each series has its own mark, so the plot can be read without colour.
import { fit, flow, type Line, muted, type Size, type Span, span, strong } from '../../text/line.js';
import { shortened, textWidth } from '../../text/width.js';
import { cutNames } from '../names.js';
import { figureOf, levelOf, type Plot, scaleOf } from '../plot.js';

const MARKS = '█o×+vs=%';
const OVERLAP = strong('*');
const MOST_COLUMNS_A_VALUE = 10;
/** A plot that is lower than this has no line for its horizontal axis. */
const HEIGHT_FOR_AN_AXIS = 9;

/** A row of characters, of which the empty ones are undefined. */
type Cells = (Span | undefined)[];

const markOf = (series: number): Span => strong(MARKS.charAt(series % MARKS.length), series);
const emptyRow = (width: number): Cells => new Array(width).fill(undefined);
const asLine = (cells: Cells): Line => cells.map((cell) => cell ?? span(' '));

/** Returns exactly `height` lines of `width` columns. It needs at least 38 columns and 6 lines to show everything. */
export function drawPlot(plot: Plot, { width, height }: Size): Line[] {
  const drawUnder = (legendHeight: number): Line[] => {
    const { lines, hasOverlap } = drawPoints(plot, { width, height: height - legendHeight });
    return [...drawLegend(plot, hasOverlap, width), ...lines];
  };
  let lines = drawUnder(1);
  if (lines.length > height) lines = drawUnder(2);
  return Array.from({ length: height }, (_, row) => fit(lines[row] ?? [], width));
}

/** The legend takes one line if it can. Otherwise it takes two, and long names are shortened. */
function drawLegend({ series }: Plot, hasOverlap: boolean, width: number): Line[] {
  const marks = [...series.map((_, index) => markOf(index)), ...(hasOverlap ? [OVERLAP] : [])];
  const fullNames = [...series.map(({ name }) => name), 'overlap'];
  const draw = (longest: number, height: number): Line[] => {
    const names = cutNames(fullNames, longest);
    const items = marks.map((mark, index): Line => [mark, span(` ${names[index]}`)]);
    return flow(items, (item) => item, { width, height });
  };
  const whole = draw(width - 2, marks.length);
  return whole.length <= 2 ? whole : draw(Math.floor((width + 2) / Math.ceil(marks.length / 2)) - 4, 2);
}

function drawPoints(plot: Plot, { width, height }: Size): { lines: Line[]; hasOverlap: boolean } {
  const hasAxis = height >= HEIGHT_FOR_AN_AXIS;
  const levels = Math.max(1, height - (hasAxis ? 2 : 1));
  const scale = scaleOf(plot, levels);
  const labels = Array.from({ length: levels }, (_, level) => figureOf(scale.low + level * scale.step));
  const title = shortened(plot.xTitle, Math.floor(width / 3));
  const margin = Math.max(textWidth(title), ...labels.map(({ length }) => length));
  const room = Math.max(1, Math.min(width - margin - 1, plot.xs.length * MOST_COLUMNS_A_VALUE));
  const columns = columnsOf(plot.xs.length, room);

  const rows = labels.map(() => emptyRow(room));
  for (const [series, { values }] of plot.series.entries()) {
    const mark = markOf(series);
    for (const [index, column] of columns.entries()) {
      const value = values[index] ?? Number.NaN;
      const row = Number.isFinite(value) ? rows[levelOf(value, scale)] : undefined;
      if (row) row[column] = row[column] && row[column] !== mark ? OVERLAP : mark;
    }
  }
  for (const [index, value] of (plot.series[0]?.values ?? []).entries())
    if (Number.isFinite(value)) writeFigure(figureOf(value), rows, levelOf(value, scale), columns, index);

  const inMargin = (text: string): string => ' '.repeat(margin - textWidth(text)) + text;
  return {
    lines: [
      ...rows.map((row, level) => [muted(`${inMargin(labels[level] ?? '')}│`), ...asLine(row)]).reverse(),
      ...(hasAxis ? [[muted(`${inMargin('')}└${'─'.repeat(room)}`)]] : []),
      [strong(`${inMargin(title)} `), ...asLine(valueRow(plot.xs, columns, room))],
    ],
    hasOverlap: rows.some((row) => row.includes(OVERLAP)),
  };
}

/** Spaces the values evenly. If there are more values than columns, neighbours share a column. */
function columnsOf(count: number, room: number): number[] {
  const spacing = count <= room ? Math.floor(room / count) : room / count;
  return Array.from({ length: count }, (_, index) => Math.floor((index + 0.5) * spacing));
}

/** Writes a figure above its mark, or else below. It is left out if it could be taken for another mark's. */
function writeFigure(text: string, rows: Cells[], level: number, columns: readonly number[], index: number): void {
  const column = columns[index] ?? 0;
  const start = centred(text, column, rows[level]?.length ?? 0);
  if (columns.some((other, at) => at !== index && other >= start && other < start + text.length)) return;
  for (const side of [1, -1]) {
    const row = rows[level + side];
    const touchesAnother = rows[level + 2 * side]?.[column] !== undefined;
    if (row && !touchesAnother && write(span(text, 0), row, start)) return;
  }
  // The last place to try is beside the mark, short of the next value's column.
  const row = rows[level];
  const next = columns[index + 1] ?? Number.POSITIVE_INFINITY;
  if (row && column + text.length + 1 < next) write(span(text, 0), row, column + 1, 0);
}

/** Labels every value if there is room, and otherwise every second, fifth or tenth. */
function valueRow(xs: readonly string[], columns: readonly number[], room: number): Cells {
  for (const every of [1, 2, 5, 10, 20, 50]) {
    const row = emptyRow(room);
    const place = (text: string, index: number): boolean =>
      index % every > 0 || write(span(text), row, centred(text, columns[index] ?? 0, room));
    if (xs.every(place)) return row;
  }
  return emptyRow(room);
}

const centred = (text: string, column: number, room: number): number =>
  Math.max(0, Math.min(room - text.length, column - Math.floor((text.length - 1) / 2)));

/** Writes text into a row if its cells, the `gap` before them and the one after are empty. Returns whether it did. */
function write({ text, tone }: Span, row: Cells, start: number, gap = 1): boolean {
  const end = start + text.length;
  if (end > row.length || row.slice(Math.max(0, start - gap), end + 1).some(Boolean)) return false;
  for (const [offset, character] of [...text].entries()) row[start + offset] = span(character, tone);
  return true;
}
