// Finds the header of a grid, whichever way the table lies.

import { MAX_JOBS, TooManyJobs } from '../workload.js';
import type { Grid, Row } from './grid.js';
import { hasContent, isComment, isNumberLike, refuse, SPARE_ROWS, widthOf } from './grid.js';
import { columnOf, isWork } from './headings.js';
import type { Column } from './table.js';
import { unitIn, unitNamed } from './units.js';

export interface Sheet {
  readonly grid: Grid;
  /** With a second line of headings, or of units, joined on. With `--columns` it may have no cells. */
  readonly header: Row;
  readonly titles: readonly Row[];
  readonly rows: readonly Row[];
  /** How sure it is that this is the right reading of the text. */
  readonly score: number;
}

type Columns = readonly (Column | undefined)[];

export function findSheet(grid: Grid, columns: Columns | undefined): Sheet | undefined {
  if (columns) return belowShorterRows(grid, columns);
  return likeliest([underHeader(grid), underHeader(sideways(grid))]);
}

/** The first among equals. */
export function likeliest<Found extends Sheet>(sheets: readonly (Found | undefined)[]): Found | undefined {
  return sheets.filter((sheet) => sheet !== undefined).sort((a, b) => b.score - a.score)[0];
}

function underHeader(grid: Grid): Sheet | undefined {
  const { rows } = grid;
  const scores = rows.slice(0, SPARE_ROWS).map((row, index) => scoreOf(row, rows.slice(index + 1, index + 6)));
  const score = Math.max(0, ...scores);
  const at = scores.indexOf(score);
  const header = rows[at];
  if (score === 0 || !header) return undefined;
  const below = rows.slice(at + 1);
  return { grid, titles: rows.slice(0, at), score, ...split(withUpperLine(header, rows[at - 1], below), below) };
}

/** A header names the work, and has the jobs' numbers under it. A title that names it too has not. */
function scoreOf(header: Row, below: readonly Row[]): number {
  const columns = header.cells.slice(0, 100).map(columnOf);
  const known = new Set(columns.filter(Boolean)).size;
  const work = columns.findIndex(isWork);
  if (work < 0) return known;
  const jobs = below.filter((row) => !isComment(row) && holdsWork(row.cells[work] ?? ''));
  const isOverAnother =
    below[0]?.cells.some((cell) => isWork(columnOf(cell))) && !holdsWork(below[0].cells[work] ?? '');
  const fits = jobs.length > 0 && !isOverAnother;
  const asWide =
    fits && jobs.some((row) => row.cells.length === header.cells.length || widthOf(row) === widthOf(header));
  return 100 + (fits ? 1000 : 0) + 4 * known + (asWide ? 2 : 0);
}

const holdsWork = (cell: string): boolean => isNumberLike(cell) || /^(cpu|i\/?o|lock|down|up)\b.*\d/i.test(cell);

/** Merged cells and wrapped headings leave some of a header in the line above the one that names the work. */
function withUpperLine(header: Row, upper: Row | undefined, below: readonly Row[]): Row {
  if (!upper || isComment(upper) || upper.cells.some(isNumberLike) || upper.cells.filter(Boolean).length < 2)
    return header;
  // A sentence that was cut into words reaches past the table.
  const width = Math.max(header.cells.length, ...below.slice(0, 5).map(({ cells }) => cells.length));
  if (widthOf(upper) > width) return header;
  const cells = Array.from({ length: width }, (_, at) => {
    const [top = '', own = ''] = [upper.cells[at], header.cells[at]];
    const joined = `${top} ${own}`.trim();
    if (!columnOf(own) || (top && columnOf(joined))) return joined;
    const unit = unitIn(own) ? undefined : unitIn(upper.cells.slice(0, at + 1).findLast(Boolean) ?? '');
    return unit ? `${own} (${unit.name})` : own;
  });
  const known = new Set(header.cells.map(columnOf));
  const saysMore = cells.map(columnOf).some((column) => column && !known.has(column));
  return saysMore ? { ...header, cells } : header;
}

/** A line of units, or of the headings' second words, belongs to the header. */
function split(header: Row, below: readonly Row[]): Pick<Sheet, 'header' | 'rows'> {
  const rows = below.filter((row) => !isComment(row));
  const [next] = rows;
  const isSecondLine = (cell: string): boolean =>
    unitNamed(cell) !== undefined || /^(|[-–—]|time|ticks|id|name|number|\(\D*\))$/i.test(cell);
  if (!next?.cells.every(isSecondLine)) return { header, rows };
  if (next.isLoose && new Set(next.cells.map(unitNamed)).size > 1)
    refuse(next, 'it is not clear which unit belongs to which column; line them up');
  const cells = header.cells.map((heading, at) => {
    const unit = unitNamed((next.isLoose ? next.cells[0] : next.cells[at]) ?? '');
    return unit ? `${heading} (${unit.name})` : `${heading} ${next.isLoose ? '' : (next.cells[at] ?? '')}`.trim();
  });
  return { header: { ...header, cells }, rows: rows.slice(1) };
}

/** The grid with its jobs' columns turned into rows. */
function sideways(grid: Grid): Grid {
  const all = grid.rows.slice(0, SPARE_ROWS).filter((row) => widthOf(row) > 1 && !isComment(row));
  const known = all.findIndex(({ cells }) => columnOf(cells[0] ?? ''));
  // The row of names often has an empty corner.
  const hasCorner = all[known - 1]?.cells[0] === '' && !all.some(({ cells }) => columnOf(cells[0] ?? '') === 'name');
  const rows = known < 0 ? [] : all.slice(hasCorner ? known - 1 : known);
  const width = Math.max(0, ...rows.map(widthOf));
  if (width > MAX_JOBS + SPARE_ROWS) throw new TooManyJobs();
  const turned = Array.from({ length: width }, (_, at) => ({
    line: rows[0]?.line ?? 1,
    column: at + 1,
    cells: rows.map(({ cells }, index) => (at === 0 && index === 0 && hasCorner ? 'name' : (cells[at] ?? ''))),
  }));
  return { ...grid, shape: `${grid.shape}, with the jobs in columns`, rows: turned.filter(hasContent) };
}

/** With `--columns`, the jobs begin at the first row that is long enough and has a number for its work. */
function belowShorterRows(grid: Grid, columns: Columns): Sheet | undefined {
  const work = columns.findIndex(isWork);
  const isFull = ({ cells }: Row): boolean => cells.length >= columns.length;
  const candidates = grid.rows.filter((row) => !isComment(row) || row.cells.some(columnOf));
  const first = candidates.findIndex(
    (row) => isFull(row) && widthOf(row) > Math.min(1, columns.length - 1) && holdsWork(row.cells[work] ?? ''),
  );
  if (first < 0) return undefined;
  // A full row above them is a header only if no cell of it is a number. Anything else is a job with a mistake.
  const above = candidates.slice(0, first).filter((row) => isFull(row) && widthOf(row) > 1);
  const faulty = above.find((row) => row.cells.some(isNumberLike));
  const start = faulty ? candidates.indexOf(faulty) : first;
  const at = candidates.findLastIndex(
    (row, index) => index < start && isFull(row) && !row.cells.every((cell) => !cell || unitNamed(cell)),
  );
  const header = candidates[at] ?? { line: candidates[start]?.line ?? 1, cells: [] };
  const rows = candidates.slice(start).filter((row) => !isComment(row));
  const score = rows.slice(0, 5).filter((row) => widthOf(row) <= columns.length && isFull(row)).length + 1;
  return {
    grid,
    score,
    rows,
    titles: candidates.slice(0, Math.max(0, at < 0 ? start : at)),
    header: split(withUpperLine(header, candidates[at - 1], rows), candidates.slice(at + 1, start)).header,
  };
}
