// A grid of cells, which every shape of table becomes, and what can be seen in a row or a cell by itself.

import { printable } from '../../abi/text.js';
import { WorkloadError } from '../workload.js';
import { withoutMarkup } from './cells/markup.js';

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
  /^#(\s|$)/.test(first) || (first.startsWith('#') && !rest.some(Boolean) && !isUnreadable(first));

export const isNumberLike = (cell: string): boolean => /^['(+\-−]?[.,]?\p{Nd}/u.test(cell);

/** Counts a row's cells, without the empty ones at its end. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;

/** Whether a cell holds a number, a list of numbers, or steps. */
export const holdsWork = (cell: string): boolean =>
  isNumberLike(withoutMarkup(cell).replace(/^[[{]\s*/, '')) || /^`?(cpu|i\/?o|lock|down|up)\b.*\d/i.test(cell);

/** Blank, or one of the ways to write that there is nothing. */
export const isEmpty = (cell: string): boolean => /^([-–—]*|n\/a|none)$/i.test(cell);

/** A spreadsheet's error, such as `#DIV/0!`, or a formula in place of its value. */
export const isUnreadable = (cell: string): boolean => /^(#(N\/A|[A-Z/0_]+[!?])$|=\S)/.test(cell);

/** The row as one line. A cell that is merged over several columns comes once. */
export const textOf = ({ cells }: Row): string =>
  cells.filter((cell, at) => cell && (cell !== cells[at - 1] || isNumberLike(cell))).join(' ');

const SMALL_WORDS = /\b(the|is|are|was|has|have|and|with|that|which|what|each|all|for|when|given|following)\b/gi;

/** Whether the row reads as a sentence: it has the small words that headings and jobs lack. */
export function isProse(row: Row): boolean {
  const text = textOf(row).replace(/\([^()]*\)/g, '');
  const count = text.match(SMALL_WORDS)?.length ?? 0;
  return count > 1 || (/[.?!]$/.test(text) && (count > 0 || /\p{Ll}{2} \p{Ll}{2,} /u.test(text)));
}

/** Quotes a text for a message, and cuts it short if it is long. */
export function quoted(text: string): string {
  const letters = [...text.slice(0, 100).replace(/\s+/g, ' ')];
  return `'${printable(letters.length > 40 ? `${letters.slice(0, 37).join('')}...` : letters.join(''))}'`;
}
