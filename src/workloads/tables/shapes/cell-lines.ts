// Reads a table that has each cell on a line of its own, row by row or column by column, as a PDF often pastes it.

import { splitRemark } from '../cells/markup.js';
import { splitUnit } from '../cells/units.js';
import { isComment, isEmpty } from '../contents.js';
import { type Grid, hasContent, type Row, refuse, SPARE_ROWS, tidyCell } from '../grid.js';
import { columnOf, columnsOf, endsAHeading, isWork } from '../headings.js';

const cellOf = (row: Row | undefined): string => row?.cells[0] ?? '';

const isNumber = (row: Row | undefined): boolean =>
  /^\d+([.,]\d+)?$/.test(splitUnit(splitRemark(cellOf(row)).value).number);

/** `Job 1` is a name, and `Job, Burst` is more than a cell. */
const isHeading = (row: Row | undefined): boolean =>
  !/[\d,;|\t]/.test(cellOf(row).replace(/\(.*\)/, '')) &&
  (columnOf(cellOf(row)) !== undefined || /^[CTD]_?i?$/.test(cellOf(row)));

const joined = (lines: readonly Row[]): Row => ({ line: lines[0]?.line ?? 1, cells: lines.map(cellOf) });

/** `count` is the number of columns, if the user has said. Returns nothing if the text has another shape. */
export function cellLinesGrid(text: readonly string[], first: number, count: number | undefined): Grid | undefined {
  const lines = linesOf(text, first);
  const end = lines.findLastIndex(isNumber) + 1;
  const isOneCell = (row: Row): boolean =>
    isNumber(row) || !/\d[\s,;|]+\d|[,;|\t]/.test(cellOf(row).replace(/\(.*\)/, ''));
  const firstHeading = lines.slice(0, Math.min(end, SPARE_ROWS)).findIndex(isHeading);
  const start = Math.max(0, firstHeading);
  if (count === 1 || end === 0 || !lines.slice(start, end).every(isOneCell)) return undefined;
  const rows = rowByRow(lines, start, end, count) ?? columnByColumn(lines.slice(start, end));
  if (!rows) return undefined;
  const used = new Set(rows.flat());
  return {
    shape: 'a cell on each line',
    hasDecimalPoint: false,
    rows: rows.map(joined),
    around: lines.filter((row) => !used.has(row)),
  };
}

/** The lines that have content, with a heading that was wrapped made whole again. */
function linesOf(text: readonly string[], first: number): Row[] {
  const lines: Row[] = [];
  for (const [index, cell] of text.map(tidyCell).entries()) {
    const row = { line: first + index, cells: [cell] };
    const last = lines.at(-1);
    if (last && endsAHeading(cell) && isHeading(last))
      lines[lines.length - 1] = { ...last, cells: [`${cellOf(last)} ${cell}`] };
    else if (hasContent(row) && !isComment(row)) lines.push(row);
  }
  return lines;
}

/** The headings come first. The one width at which every column holds one kind of cell is the table's. */
function rowByRow(lines: readonly Row[], start: number, end: number, count: number | undefined): Row[][] | undefined {
  const firstNumber = lines.findIndex((row, at) => at >= start && isNumber(row));
  const headings = columnsOf(lines.slice(start, firstNumber).map(cellOf));
  const hasHeadings = headings.some(isWork) && new Set(headings.filter(Boolean)).size > 1;
  const isByColumn = lines.slice(firstNumber, end).some((row) => isHeading(row) && cellOf(row).length > 1);
  // With no headings to go by, a line such as `A 3` is a whole job.
  const areSingleWords = lines.every((row) => isNumber(row) || !/[\s,;|]/.test(cellOf(row)));
  if (isByColumn || !(hasHeadings || (count && areSingleWords))) return undefined;
  // The line before the first known heading is a title, or a heading that is not known.
  const starts = count ? [start] : [start, start - 1].filter((at) => at >= 0);
  const ways = starts.flatMap((from) =>
    (count ? [count] : [...Array(Math.min(firstNumber - from + 1, 20)).keys()].slice(2)).flatMap((width) => {
      const rows = Array.from({ length: Math.ceil((end - from) / width) }, (_, index) =>
        lines.slice(from + index * width, from + (index + 1) * width),
      );
      return isRegular(rows, width, count === undefined) ? [rows] : [];
    }),
  );
  // `Jobs` above `Burst` and a list of numbers is the title of a table with one column.
  const mayBeOneColumn = firstNumber - start === 2 && headings[0] === 'name';
  const isNumbered = (rows: Row[][]): boolean =>
    rows.length > 2 && rows.slice(1).every(([name], at) => Number(cellOf(name)) === Number(cellOf(rows[1]?.[0])) + at);
  if (mayBeOneColumn && !ways.some(isNumbered)) return undefined;
  if (ways.length === 1 || !hasHeadings || count) return ways[0];
  return refuse(
    lines[start] as Row,
    'there is a cell on each line, but it is not clear how they make rows; write - for an empty cell, and leave out titles',
  );
}

function isRegular(rows: readonly Row[][], width: number, needsHeader: boolean): boolean {
  const [top = []] = rows;
  const hasHeader = !top.some(isNumber);
  const jobs = hasHeader ? rows.slice(1) : rows;
  const columns = hasHeader ? columnsOf(top.map(cellOf)) : [];
  if (jobs.length === 0 || rows.at(-1)?.length !== width || (needsHeader && !columns.some(isWork))) return false;
  return top.every((_, at) => {
    const filled = jobs.map((job) => job[at]).filter((row) => !isEmpty(cellOf(row)));
    const mayHoldWords = [undefined, 'name', 'priority', 'queue'].includes(columns[at]);
    return filled.every(isNumber) || (mayHoldWords && !filled.some(isNumber));
  });
}

/** Each heading is followed by its cells, and all the columns are equally long. */
function columnByColumn(lines: readonly Row[]): Row[][] | undefined {
  // A single letter is more likely a job's name than a heading.
  const starts = [...lines.keys()].filter((at) => isHeading(lines[at]) && cellOf(lines[at]).length > 1);
  const columns = starts.map((from, index) => lines.slice(from, starts[index + 1]));
  const [first = [], second] = columns;
  if (!second || first.length < 2 || !columns.some(([heading]) => isWork(columnOf(cellOf(heading))))) return undefined;
  const uneven = columns.find(({ length }) => length !== first.length);
  if (uneven && !first.some(isNumber) && columns.length === 2) return undefined;
  if (uneven) refuse(uneven[0] as Row, 'there is a cell on each line, but the columns are not equally long');
  return first.map((_, at) => columns.map((column) => column[at] as Row));
}
