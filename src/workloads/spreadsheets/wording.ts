// Names cells, columns and sheets in messages.

import { printable } from '../../abi/text.js';

const MOST_LISTED = 5;

export const quoted = (text: string): string => `'${printable(text.slice(0, 40))}'`;

export function listOf(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '');
}

/** Column 1 is A, and column 27 is AA. */
export const columnName = (column: number): string =>
  column > 0 ? columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : '';
