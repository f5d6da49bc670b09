// Defines a grid of cells, which every shape of table becomes, and names its rows and cells in messages.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';
import type { Column } from './table.js';

export interface Row {
  readonly line: number;
  /** Set where the jobs stand in columns. */
  readonly column?: number;
  readonly cells: readonly string[];
  /** A name that stands outside the cells, as in `T1 = (1, 5)`. */
  readonly name?: string;
  /** Cells are missing, and nothing says which. */
  readonly isLoose?: boolean;
}

export interface Grid {
  /** How the table was written, for messages, such as `separated by commas`. */
  readonly shape: string;
  /** Whether a point is sure to be the decimal mark, so that 1.125 is no thousand. */
  readonly hasDecimalPoint: boolean;
  /** Whether a name such as `=A1` is a formula that has no value. */
  readonly isSpreadsheet?: boolean;
  readonly rows: readonly Row[];
  /** The lines outside the table, in a shape that says where the table ends. */
  readonly around?: readonly Row[];
  /** What the user should know about how the cells were got. Each becomes a warning. */
  readonly notes?: readonly string[];
}

/** Room for titles, headings, notes and totals. */
export const SPARE_ROWS = 120;

export const placeOf = ({ line, column }: Row): string => (column ? `column ${column}` : `line ${line}`);

/** The refusal of a row. It keeps the reason apart from the place, so that an editor can mark the cell. */
export class RowError extends WorkloadError {
  constructor(
    readonly row: Row,
    readonly reason: string,
    readonly column: Column | undefined,
  ) {
    super(`${placeOf(row)}: ${reason}`);
  }
}

/** `column` says which of the row's cells is wrong, if it is one cell. */
export function refuse(row: Row, cause: string, column?: Column): never {
  throw new RowError(row, printable(cause), column);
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

/** Counts a row's cells, without the empty ones at its end. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;

/** Quotes a text for a message, and cuts it short if it is long. */
export function quoted(text: string): string {
  const letters = [...text.slice(0, 100).replace(/\s+/g, ' ')];
  return `'${printable(letters.length > 40 ? `${letters.slice(0, 37).join('')}...` : letters.join(''))}'`;
}
