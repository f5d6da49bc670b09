// Reads jobs written as tuples, such as `(1, 5), (3, 10)` or `T1 = (C=1, T=5)`. A tuple such as `(C, T)` is the header.

import { withoutMarkup } from '../cells/markup.js';
import { isNumberLike, isProse } from '../contents.js';
import { type Grid, type Row, tidyCell } from '../grid.js';
import { columnsOf, isWork } from '../headings.js';

/** A name may stand before the bracket. A word such as `and` is none, so it must be a letter, or end in a digit or `=`. */
const TUPLE =
  /(?:(?<![\p{L}\p{N}])(\p{L}[\p{L}_]{0,20}\p{N}{1,9}|\p{Lu}|\p{L}{1,20}(?= ?[=:] ?[(⟨<]))\s?[=:]?\s?)?[([⟨<]([^()[\]⟨⟩<>]{1,400})[)\]⟩>]/gu;
const KEYED = /^([^=:]+?)\s*[=:]\s*(.+)$/;

/** `count` is the number of columns, if the user has said. The grid is empty if the text is no list of tuples. */
export function tuplesGrid(lines: readonly string[], first: number, count: number | undefined): Grid {
  const tuples: Row[] = [];
  const around: Row[] = [];
  let isList = true;
  for (const [index, text] of lines.entries()) {
    const line = first + index;
    const before = tuples.length;
    const rest = withoutMarkup(text).replace(TUPLE, (whole, name: string | undefined, inside: string) => {
      const cells = inside
        .split(inside.includes(';') ? ';' : ',')
        .map((cell) => tidyCell(cell).replace(/^["'](.*)["']$/, '$1'));
      const isTuple =
        cells.some((cell) => isNumberLike(KEYED.exec(cell)?.[2] ?? cell)) || columnsOf(cells).some(isWork);
      if (cells.length < 2 || !isTuple) return whole;
      tuples.push({ line, name, cells });
      return '';
    });
    const row = { line, cells: [rest.replace(/(\s*,)+/g, ',').trim()] };
    if (/[\p{L}\p{N}]/u.test(rest.replace(/\band\b/g, ''))) around.push(row);
    // Beside other numbers, a tuple is one cell of a wider table.
    if (tuples.length > before && /(?<![\p{L}\d])\d/u.test(rest) && !isProse(row)) isList = false;
  }
  const rows = withKeysAsHeader(tuples).map((row) =>
    row.name && count === row.cells.length + 1 ? { ...row, cells: [row.name, ...row.cells] } : row,
  );
  return { shape: 'a list of tuples', hasDecimalPoint: true, rows: isList ? rows : [], around };
}

/** Where every cell is written as `C=1`, the keys are the headings. */
function withKeysAsHeader(tuples: readonly Row[]): readonly Row[] {
  const [head] = tuples;
  if (!head || !tuples.every(({ cells }) => cells.every((cell) => KEYED.test(cell)))) return tuples;
  // `C1` and `C2` are the same key.
  const keyOf = (cell: string): string => (KEYED.exec(cell)?.[1] ?? '').replace(/_?\p{N}+$/u, '');
  if (tuples.some(({ cells }) => new Set(cells.map(keyOf)).size < cells.length)) return tuples;
  const keys = [...new Set(tuples.flatMap(({ cells }) => cells.map(keyOf)))];
  const rows = tuples.map((row) => ({
    ...row,
    cells: keys.map((key) => KEYED.exec(row.cells.find((cell) => keyOf(cell) === key) ?? '')?.[2] ?? ''),
  }));
  return [{ line: head.line, cells: keys }, ...rows];
}
