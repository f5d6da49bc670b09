// Every shape of table becomes a grid of cells, and only grids are understood.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';

export interface Row {
  readonly line: number;
  /** Set where the jobs stand in columns. */
  readonly column?: number;
  readonly cells: readonly string[];
  /** Cells are missing, and nothing says which. */
  readonly isLoose?: boolean;
}

export interface Grid {
  /** As in `separated by commas`. */
  readonly shape: string;
  /** Whether a point is sure to be the decimal mark, so that 1.125 is no thousand. */
  readonly hasDecimalPoint: boolean;
  readonly rows: readonly Row[];
  /** The lines outside the table, in a shape that says where the table ends. */
  readonly around?: readonly Row[];
  /** What the user should know about how the cells were got. Each becomes a warning. */
  readonly notes?: readonly string[];
}

/** Room for titles, headings, notes and totals. */
export const SPARE_ROWS = 120;

export const placeOf = ({ line, column }: Row): string => (column ? `column ${column}` : `line ${line}`);

export function refuse(row: Row, cause: string): never {
  throw new WorkloadError(`${placeOf(row)}: ${printable(cause)}`);
}

/** Spreadsheets mark a cell as text with ="…", Markdown with stars, and web pages leave invisible characters behind. */
export const tidyCell = (cell: string): string =>
  cell
    .replace(/[\u200b\u2060]/g, '')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^\*\*(.+)\*\*$/, '$1');

/** Not an empty row, the rule under a header, or Markdown's code fence. */
export const hasContent = ({ cells }: Row): boolean =>
  !cells.every((cell) => /^(:?-+:|:-+|[-=─━═_+|:┌┐└┘├┤┬┴┼]{2,}|```\w*)?$/.test(cell));

export const isComment = ({ cells: [first = '', ...rest] }: Row): boolean =>
  /^#(\s|$)/.test(first) || (first.startsWith('#') && !rest.some(Boolean));

export const isNumberLike = (cell: string): boolean => /^['(+\-−]?[.,]?\p{Nd}/u.test(cell);

/** Without the empty cells at its end. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;
