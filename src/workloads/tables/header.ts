// Finds the header of a grid, whichever way the table lies.

import { unitIn, unitNamed } from './cells/units.js';
import { holdsWork, isComment, isNumberLike, isProse } from './contents.js';
import { type Grid, type Row, refuse, SPARE_ROWS, widthOf } from './grid.js';
import { columnOf, columnsOf, endsAHeading, isPlainHeading, isWork } from './headings.js';
import { liesSideways, turned } from './sideways.js';
import type { Columns } from './table.js';

/** A grid, divided at its header. */
export interface Sheet {
  readonly grid: Grid;
  /** The headings, joined with any second line of headings or units. With `--columns` the row may have no cells. */
  readonly header: Row;
  readonly above: readonly Row[];
  readonly below: readonly Row[];
  /** How well this reading fits the text. Of several readings, the one with the highest score is taken. */
  readonly score: number;
}

/** How many rows under a header are looked at to judge it. */
const ROWS_TO_JUDGE = 5;

export function findSheet(grid: Grid, columns: Columns | undefined): Sheet | undefined {
  if (!columns) return likeliest([underHeader(grid), underHeader(turned(grid))]);
  return withGivenColumns(liesSideways(grid) ? turned(grid) : grid, columns);
}

/** Returns the sheet with the best score, or the first of several that tie. */
export function likeliest<Found extends Sheet>(sheets: readonly (Found | undefined)[]): Found | undefined {
  return sheets.filter((sheet) => sheet !== undefined).sort((a, b) => b.score - a.score)[0];
}

function underHeader(grid: Grid): Sheet | undefined {
  const { rows } = grid;
  const scores = rows.slice(0, SPARE_ROWS).map((row, at) => scoreOf(row, rows.slice(at + 1, at + 1 + ROWS_TO_JUDGE)));
  const score = Math.max(0, ...scores);
  const at = scores.indexOf(score);
  const header = rows[at];
  if (score === 0 || !header) return undefined;
  return { grid, score, ...withWholeHeader(rows.slice(0, at), header, rows.slice(at + 1)) };
}

/** A header names the work, and has the jobs' numbers under it. A title that names the work too has not. */
function scoreOf(header: Row, below: readonly Row[]): number {
  const columns = columnsOf(header.cells.slice(0, 100));
  const work = columns.findIndex(isWork);
  if (work < 0) return 0;
  const jobs = below.filter((row) => !isComment(row) && holdsWork(row.cells[work] ?? ''));
  const isOverAnother =
    below[0]?.cells.some((cell) => isWork(columnOf(cell))) && !holdsWork(below[0].cells[work] ?? '');
  const fits = jobs.length > 0 && !isOverAnother;
  // A job such as `A, CPU, 3` names the work too.
  if (!fits && header.cells.some(isNumberLike)) return 0;
  const isAsWide =
    fits && jobs.some((row) => row.cells.length === header.cells.length || widthOf(row) === widthOf(header));
  // Letters such as C and T count for nothing, since they may as well be the names of jobs.
  const known = new Set(columns.filter((column, at) => column && isPlainHeading(header.cells[at] ?? ''))).size;
  return 1 + (fits ? 1000 : 0) + 4 * known + (isAsWide ? 2 : 0);
}

/** With `--columns`, the jobs begin at the first row that is long enough and has a number for its work. */
function withGivenColumns(grid: Grid, columns: Columns): Sheet | undefined {
  const { rows } = grid;
  const work = columns.findIndex(isWork);
  const isFull = (row: Row): boolean =>
    row.cells.length >= columns.length && (!isComment(row) || row.cells.some(columnOf));
  const first = rows.findIndex(
    (row) => isFull(row) && widthOf(row) > Math.min(1, columns.length - 1) && holdsWork(row.cells[work] ?? ''),
  );
  if (first < 0) return undefined;
  // A full row above them is a job with a mistake if it has a number, and can be the header if it has none.
  const faulty = rows
    .slice(0, first)
    .findIndex((row) => isFull(row) && widthOf(row) > 1 && row.cells.some(isNumberLike) && !isProse(row));
  const start = faulty < 0 ? first : faulty;
  const jobs = rows.slice(start);
  const sample = jobs.filter((row) => !isComment(row)).slice(0, ROWS_TO_JUDGE);
  const score = 1 + sample.filter((row) => isFull(row) && widthOf(row) <= columns.length).length;
  const at = rows
    .slice(0, start)
    .findLastIndex((row) => isFull(row) && !isProse(row) && row.cells.some((cell) => cell && !unitNamed(cell)));
  const header = rows[at];
  if (!header)
    return { grid, score, header: { line: jobs[0]?.line ?? 1, cells: [] }, above: rows.slice(0, start), below: jobs };
  const whole = withWholeHeader(rows.slice(0, at), header, rows.slice(at + 1));
  const between = whole.below.slice(0, -jobs.length);
  return { grid, score, header: whole.header, above: [...whole.above, ...between], below: jobs };
}

/** A header can take three lines: merged cells above the headings, and units or second words below them. */
function withWholeHeader(above: readonly Row[], line: Row, below: readonly Row[]): Omit<Sheet, 'grid' | 'score'> {
  const withUpper = withUpperLine(line, above.at(-1), below);
  const next = below.find((row) => !isComment(row));
  const withLower = withLowerLine(withUpper ?? line, next);
  return {
    header: withLower ?? withUpper ?? line,
    above: withUpper ? above.slice(0, -1) : above,
    below: withLower ? below.filter((row) => row !== next) : below,
  };
}

function withUpperLine(header: Row, upper: Row | undefined, below: readonly Row[]): Row | undefined {
  if (!upper || isComment(upper) || upper.cells.some(isNumberLike) || upper.cells.filter(Boolean).length < 2)
    return undefined;
  // A sentence that was cut into words reaches past the table.
  const width = Math.max(header.cells.length, ...below.slice(0, ROWS_TO_JUDGE).map(({ cells }) => cells.length));
  if (widthOf(upper) > width) return undefined;
  const cells = Array.from({ length: width }, (_, at) => {
    const [top = '', own = ''] = [upper.cells[at], header.cells[at]];
    const joined = top === own ? own : `${top} ${own}`.trim();
    if (!columnOf(own) || (top && columnOf(joined))) return joined;
    const unit = unitIn(own) ? undefined : unitIn(upper.cells.slice(0, at + 1).findLast(Boolean) ?? '');
    return unit ? `${own} (${unit.name})` : own;
  });
  const known = new Set(header.cells.map(columnOf));
  const namesMore = cells.map(columnOf).some((column) => column && !known.has(column));
  // A spreadsheet repeats a heading that is merged over both lines.
  const isMerged = upper.cells.some((top, at) => top && top === header.cells[at]);
  return namesMore || isMerged ? { ...header, cells } : undefined;
}

function withLowerLine(header: Row, lower: Row | undefined): Row | undefined {
  const words = lower?.cells.map((cell, at) => (cell === header.cells[at] ? '' : cell));
  if (!lower || !words?.every((word) => /^[-–—]?$/.test(word) || unitNamed(word) || endsAHeading(word)))
    return undefined;
  if (lower.isLoose && new Set(words.map(unitNamed)).size > 1)
    refuse(lower, 'it is not clear which unit belongs to which column; line them up');
  const cells = header.cells.map((heading, at) => {
    const unit = unitNamed((lower.isLoose ? words[0] : words[at]) ?? '');
    return unit ? `${heading} (${unit.name})` : `${heading} ${lower.isLoose ? '' : (words[at] ?? '')}`.trim();
  });
  return { ...header, cells };
}
