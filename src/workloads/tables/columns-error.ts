// The refusal of a table whose columns are not understood. It carries the cells, so that the user can be asked.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';
import { holdsWork, isComment, isNumberLike, isProse, textOf } from './contents.js';
import { type Grid, placeOf, quoted, type Row, SPARE_ROWS, widthOf } from './grid.js';
import { columnsOf } from './headings.js';
import { liesSideways, turned } from './sideways.js';
import type { Columns } from './table.js';
import { unusedLines } from './warnings.js';

const EXAMPLE = 'as in --columns name,arrival,burst';

/** Reading the same text again with the option `columns`, one for each of `columns` here, settles it. */
export class ColumnsError extends WorkloadError {
  /** Empty if the table has no header. */
  readonly headings: readonly string[];
  readonly cells: readonly (readonly string[])[];
  /** What each column was recognised as, if anything. */
  readonly columns: Columns;
  /** For each row of `cells`, a name that stands outside them, as in `T1 = (1, 5)`. */
  readonly names: readonly (string | undefined)[];
  /** Warnings about the lines that are neither the header nor a job. */
  readonly warnings: readonly string[];

  constructor(cause: string, grid: Grid, header: Row, rows: readonly Row[], recognised: Columns) {
    super(`${placeOf(header)}: ${printable(cause)}\nunderstood so far: ${grid.shape}`);
    const jobs = rows.filter(hasJobCells);
    this.headings = header.cells.slice(0, widthOf(header));
    this.cells = jobs.map((row) => row.cells.slice(0, widthOf(row)));
    this.names = jobs.map(({ name }) => name);
    const width = jobs.reduce((most, row) => Math.max(most, widthOf(row)), widthOf(header));
    this.columns = Array.from({ length: width }, (_, at) => recognised[at]);
    const used = new Set([header, ...jobs].map(placeOf));
    const others = [...grid.rows.filter((row) => !used.has(placeOf(row))), ...(grid.around ?? [])];
    others.sort((a, b) => a.line - b.line);
    this.warnings = unusedLines(others, []);
  }
}

const hasJobCells = (row: Row): boolean => !isComment(row) && !isProse(row) && row.cells.some(holdsWork);

/** The rows that look like jobs: those with numbers that have the commonest width. */
function likelyJobs({ rows }: Grid): Row[] {
  const candidates = rows.filter(hasJobCells);
  const widths = candidates.slice(0, SPARE_ROWS).map(widthOf);
  const count = (width: number): number => widths.filter((each) => each === width).length;
  const [commonest] = widths.toSorted((a, b) => count(b) - count(a) || b - a);
  return candidates.filter((row) => widthOf(row) === commonest);
}

/** Headings of several words, with single blanks between them, which could not be told apart. */
const isUncutHeader = (row: Row | undefined, width: number): row is Row =>
  row !== undefined && !isProse(row) && !/\d/.test(textOf(row)) && textOf(row).split(' ').length > width;

/** Whether a row of headings stands over the jobs. A decimal comma cuts a job in two, but not its header. */
function hasFittingHeader(grid: Grid): boolean {
  const [first] = likelyJobs(grid);
  const above = first && grid.rows[grid.rows.indexOf(first) - 1];
  if (!above || isProse(above) || above.cells.some(isNumberLike)) return false;
  return widthOf(first) > 1 && widthOf(above) === widthOf(first) && !above.cells.some((cell) => /[;\t]/.test(cell));
}

/** Says why none of these readings of a text gave a table. `given` is what `--columns` said. */
export function whyNoTable(grids: readonly Grid[], given: Columns | undefined): WorkloadError {
  const readings = grids.map((each) => (liesSideways(each) ? turned(each) : each));
  const grid =
    readings.find(hasFittingHeader) ??
    readings.find((each) => likelyJobs(each).some((row) => widthOf(row) > 1)) ??
    readings.find((each) => likelyJobs(each).length > 0);
  const jobs = grid ? likelyJobs(grid) : [];
  const [first] = jobs;
  if (!grid || !first)
    return new WorkloadError(
      grids.some(({ rows }) => rows.length > 0)
        ? 'this is not a table of jobs; it needs a header such as name,arrival,burst, and a line for each job'
        : 'the file is empty; it needs a header such as name,arrival,burst',
    );
  const start = grid.rows.indexOf(first);
  const above = grid.rows[start - 1];
  const isHeader =
    above && !isProse(above) && !above.cells.some(isNumberLike) && widthOf(above) >= Math.min(2, widthOf(first));
  const header = isHeader ? above : { ...first, cells: [] };
  const columns = columnsOf(header.cells);
  const headings = header.cells.flatMap((cell, at) =>
    cell ? quoted(cell) + (columns[at] ? ` (${columns[at]})` : '') : [],
  );
  const refusal = (cause: string): ColumnsError =>
    new ColumnsError(cause, grid, header, grid.rows.slice(start), columns);
  if (given) return refusal(`no row has the ${given.length} cells of --columns, with a number for the burst`);
  if (!isHeader && isUncutHeader(above, widthOf(first)))
    return refusal(
      `${quoted(textOf(above))} does not say which of the columns below it is the burst; name them, ${EXAMPLE}`,
    );
  if (!isHeader)
    return refusal(`the table has no header, and courses differ in their order of columns; name them, ${EXAMPLE}`);
  return refusal(
    `no heading among ${headings.slice(0, 12).join(', ')} is known as the burst; say which is, ${EXAMPLE}`,
  );
}
