// Turns a table whose jobs stand in columns, so that they stand in rows.

import { MAX_JOBS, TooManyJobs } from '../workload.js';
import { isComment, isNumberLike } from './contents.js';
import { type Grid, hasContent, type Row, SPARE_ROWS, widthOf } from './grid.js';
import { columnOf, columnsOf } from './headings.js';

const headingOf = ({ cells }: Row): string => cells[0] ?? '';

const hasNumbersOnly = ({ cells }: Row): boolean => cells.slice(1).every((cell) => !cell || isNumberLike(cell));

/** The lines that are no part of the table end up in `around`. */
export function turned(grid: Grid): Grid {
  const wide = grid.rows.slice(0, SPARE_ROWS).filter((row) => widthOf(row) > 1 && !isComment(row));
  // The row of names often has an empty corner.
  const corner = wide.some((row) => columnOf(headingOf(row)) === 'name')
    ? undefined
    : wide.find((row, at) => !headingOf(row) && wide[at + 1]?.cells[0]);
  const headingIn = (row: Row): string => (row === corner ? 'name' : headingOf(row));
  const columns = columnsOf(wide.map(headingIn));
  const known = wide.filter((row, at) => columns[at] ?? columnOf(headingOf(row)));
  const width = Math.max(0, ...known.map(widthOf));
  if (width > MAX_JOBS + SPARE_ROWS) throw new TooManyJobs();
  const lines = wide.filter((row) => known.includes(row) || (widthOf(row) === width && hasNumbersOnly(row)));
  const rows = Array.from({ length: width }, (_, at) => ({
    line: lines[0]?.line ?? 1,
    column: at + 1,
    cells: lines.map((row) => (at === 0 ? headingIn(row) : (row.cells[at] ?? ''))),
  }));
  return {
    ...grid,
    shape: `${grid.shape}, with the jobs in columns`,
    rows: rows.filter(hasContent),
    around: [...(grid.around ?? []), ...grid.rows.filter((row) => !lines.includes(row))],
  };
}

/** Whether the table is sure to lie so, even if no heading names the burst. No job is called Arrival or Period. */
export const liesSideways = ({ rows }: Grid): boolean =>
  rows
    .slice(0, SPARE_ROWS)
    .some(
      (row) =>
        /^(arrival|period)/i.test(headingOf(row)) &&
        columnOf(headingOf(row)) &&
        !/\d/.test(headingOf(row)) &&
        widthOf(row) > 1 &&
        hasNumbersOnly(row),
    );
