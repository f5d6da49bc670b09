// A merged cell stores its value once, at its top left. This copies the value to each row and column that it spans.

import { checkCellCount, type Sheet } from './sheet.js';
import { columnName, quoted } from './wording.js';

interface Line {
  readonly line: number;
  readonly cells: string[];
}

/**
 * `grid` has only the rows and `columns` that hold a value of their own, so a job that is two rows high stays one job.
 * Returns the cells whose own values were covered by a merged cell.
 */
export function fillMerges(sheet: Sheet, grid: readonly Line[], columns: readonly number[]): string[] {
  const lines = grid.map(({ line }) => line);
  const covered: string[] = [];
  let filled = 0;
  for (const { top, left, bottom, right } of sheet.merges) {
    const text = sheet.rows.get(top)?.get(left) ?? '';
    const rows = grid.slice(countBelow(lines, top), countBelow(lines, bottom + 1));
    const [from, to] = [countBelow(columns, left), countBelow(columns, right + 1)];
    // A title or a remark across the table is read once.
    const isTitle = from === 0 && to > 1 && sheet.rows.get(top)?.size === 1 && /\p{L}/u.test(text);
    filled += rows.length * Math.max(1, to - from);
    checkCellCount(filled);
    for (const { line, cells } of rows)
      for (let at = from; at < to; at++) {
        const own = cells[at];
        if (own && own !== text) covered.push(`${columnName(columns[at] ?? 0)}${line} ${quoted(own)}`);
        cells[at] = isTitle && (at > 0 || line > top) ? '' : text;
      }
  }
  return covered;
}

/** How many of the sorted numbers are below `limit`, by binary search. */
function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? limit) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
