// Reads text whose cells are separated by a character: CSV in its dialects, and Markdown.
import { CsvError, parse } from 'csv-parse/sync';
import { isNumberLike, isProse } from '../contents.js';
import { type Grid, hasContent, type Row, refuse, SPARE_ROWS, tidyCell } from '../grid.js';
import { columnOf } from '../headings.js';

export const SEPARATORS = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' } as const;

/** `first` is the number of the first line. With `leniently`, what cannot be read ends the grid. */
export function separatedGrid(
  lines: readonly string[],
  first: number,
  separator: keyof typeof SEPARATORS,
  leniently: boolean,
): Grid {
  const rows: Row[] = [];
  const text = separator === '|' ? lines.map((line) => line.replace(/[│┃║]/g, '|').replace(/^\s*\|/, '')) : lines;
  try {
    parse(text.join('\n'), {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: separator !== '\t',
      on_record(cells: string[], { lines: line }) {
        rows.push({ line: first - 1 + line, cells: cells.map(tidyCell) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? first - 1) + 1;
    // A title or a sentence may hold a stray quote. One that stands among the jobs would hide some.
    const stray = { line, cells: [tidyCell(lines[line - first] ?? '')] };
    const isInTable = rows.some(({ cells }) => cells.some(columnOf) || (cells.length > 1 && cells.some(isNumberLike)));
    const isEarly = line - first < SPARE_ROWS;
    if (!leniently && (!isEarly || (isInTable && !isProse(stray))))
      refuse(stray, 'a quote is not closed, or has text after it');
    if (isEarly) rows.push(stray, ...separatedGrid(lines.slice(line - first + 1), line + 1, separator, leniently).rows);
  }
  return {
    shape: `separated by ${SEPARATORS[separator]}`,
    hasDecimalPoint: separator === ',',
    rows: rows.filter(hasContent),
  };
}
