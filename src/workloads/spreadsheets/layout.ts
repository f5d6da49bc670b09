// Lays a sheet's cells out as rows, with a note for whatever is hidden or left out.

import { hasContent, type Row } from '../tables/grid.js';
import { fillMerges } from './merges.js';
import { checkCellCount, type Sheet } from './sheet.js';
import { columnName, listOf, quoted } from './wording.js';

/** A lone cell with more than this many empty rows or columns on both sides is no part of the table. */
const FAR = 20;

interface Cell {
  readonly row: number;
  readonly column: number;
  readonly text: string;
}

type Axis = 'row' | 'column';

export function layOut(sheet: Sheet): { rows: Row[]; notes: string[] } {
  const notes: string[] = [];
  const cells = withoutStrays(allCells(sheet, notes), notes);
  const perRow = countsBy('row', cells);
  const isTitle = ({ row, text }: Cell): boolean => perRow.get(row) === 1 && /\p{L}/u.test(text);
  const left =
    placesOf(
      'column',
      cells.filter((cell) => !isTitle(cell)),
    )[0] ?? 1;
  const rows = placesOf('row', cells);
  const filledColumns = placesOf('column', cells).filter((column) => column >= left);
  const columns = withGaps(filledColumns);
  checkCellCount(rows.length * columns.length);

  const texts = new Map(rows.map((row) => [row, filledColumns.map(() => '')]));
  const indexes = new Map(filledColumns.map((column, index) => [column, index]));
  // A title that stands to the left of the table has no index, and moves into the first column.
  for (const { row, column, text } of cells) (texts.get(row) ?? [])[indexes.get(column) ?? 0] = text;
  const grid = [...texts].map(([line, cells]) => ({ line, cells }));
  const covered = fillMerges(sheet, grid, filledColumns);
  if (covered.length > 0) notes.push(`values under a merged cell are not read: ${listOf(covered)}`);
  if (sheet.hasDrawings) notes.push("the sheet's comments, text boxes and pictures are not read");
  const spread = (texts: readonly string[]): string[] =>
    columns.map((column) => texts[indexes.get(column) ?? -1] ?? '');
  return { rows: grid.map(({ line, cells }) => ({ line, cells: spread(cells) })).filter(hasContent), notes };
}

function countsBy(axis: Axis, cells: readonly Cell[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(cell[axis], (counts.get(cell[axis]) ?? 0) + 1);
  return counts;
}

/** The rows or the columns that these cells are in, in order. */
const placesOf = (axis: Axis, cells: readonly Cell[]): number[] =>
  [...countsBy(axis, cells).keys()].sort((a, b) => a - b);

function allCells(sheet: Sheet, notes: string[]): Cell[] {
  const all = [...sheet.rows].flatMap(([row, cells]) => [...cells].map(([column, text]) => ({ row, column, text })));
  const rows = placesOf('row', all).filter((row) => sheet.hiddenRows.has(row));
  const columns = placesOf('column', all).filter((column) => sheet.isColumnHidden(column));
  const advice = 'delete them to leave them out';
  if (rows.length > 0) notes.push(`hidden rows are read too: ${listOf(rows.map(String))}; ${advice}`);
  if (columns.length > 0) notes.push(`hidden columns are read too: ${listOf(columns.map(columnName))}; ${advice}`);
  return all;
}

/** The empty columns inside a table count, since `--columns` names them too. */
const withGaps = (columns: readonly number[]): number[] =>
  columns.flatMap((column, at) => {
    const gap = (columns[at + 1] ?? column + 1) - column;
    return Array.from({ length: gap > FAR ? 1 : gap }, (_, offset) => column + offset);
  });

function withoutStrays(cells: readonly Cell[], notes: string[]): readonly Cell[] {
  const [rows, columns] = [farPlaces('row', cells), farPlaces('column', cells)];
  const isStray = ({ row, column }: Cell): boolean => rows.has(row) || columns.has(column);
  const strays = cells.filter(isStray).map(({ row, column, text }) => `${columnName(column)}${row} ${quoted(text)}`);
  if (strays.length === 0 || strays.length === cells.length) return cells;
  notes.push(`cells far from the table are not read: ${listOf(strays)}`);
  return cells.filter((cell) => !isStray(cell));
}

/** The rows or columns that hold one cell and are far from the others. */
function farPlaces(axis: Axis, cells: readonly Cell[]): Set<number> {
  const counts = countsBy(axis, cells);
  const places = placesOf(axis, cells);
  const isFar = (place: number, neighbour = Number.POSITIVE_INFINITY): boolean => Math.abs(place - neighbour) > FAR + 1;
  return new Set(
    places.filter(
      (place, at) => counts.get(place) === 1 && isFar(place, places[at - 1]) && isFar(place, places[at + 1]),
    ),
  );
}
