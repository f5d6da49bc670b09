// Tells what a row or a cell holds, such as a number, a comment or a sentence.
import { withoutMarkup } from './cells/markup.js';
import type { Row } from './grid.js';

export const isComment = ({ cells: [first = '', ...rest] }: Row): boolean =>
  /^#(\s|$)/.test(first) || (first.startsWith('#') && !rest.some(Boolean) && !isUnreadable(first));

export const isNumberLike = (cell: string): boolean => /^['(+\-−]?[.,]?\p{Nd}/u.test(cell);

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
