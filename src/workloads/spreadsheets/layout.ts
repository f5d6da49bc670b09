// Lays a sheet's cells out as the rows that a person sees, with a note for whatever is left out.

import type { Row } from '../tables/grid.js';
import { hasContent } from '../tables/grid.js';
import { fillMerges } from './merges.js';
import type { Sheet } from './sheet.js';
import { checkCellCount } from './sheet.js';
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
  const cells = withoutStrays(visibleCells(sheet, notes), notes);
  const perRow = countsBy('row', cells);
  // A title may stand to the left of the table. It moves into the table's first column, so that none is empty.
  const inTable = cells.filter(({ row, text }) => perRow.get(row) !== 1 || !/\p{L}/u.test(text));
  const left = placesOf('column', inTable)[0] ?? 1;
  const rows = placesOf('row', cells);
  const columns = placesOf('column', cells).filter((column) => column >= left);
  checkCellCount(rows.length * columns.length);

  const texts = new Map(rows.map((row) => [row, columns.map(() => '')]));
  const indexes = new Map(columns.map((column, index) => [column, index]));
  for (const { row, column, text } of cells) (texts.get(row) ?? [])[indexes.get(column) ?? 0] = text;
  const grid = [...texts].map(([line, cells]) => ({ line, cells }));
  const covered = fillMerges(sheet, grid, columns);
  if (covered.length > 0) notes.push(`values under a merged cell are not read: ${listOf(covered)}`);
  if (sheet.hasDrawings) notes.push("the sheet's comments, text boxes and pictures are not read");
  return { rows: grid.filter(hasContent), notes };
}

function countsBy(axis: Axis, cells: readonly Cell[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(cell[axis], (counts.get(cell[axis]) ?? 0) + 1);
  return counts;
}

/** The rows or the columns that these cells are in, in order. */
const placesOf = (axis: Axis, cells: readonly Cell[]): number[] =>
  [...countsBy(axis, cells).keys()].sort((a, b) => a - b);

function visibleCells(sheet: Sheet, notes: string[]): Cell[] {
  const all = [...sheet.rows].flatMap(([row, cells]) => [...cells].map(([column, text]) => ({ row, column, text })));
  const rows = placesOf('row', all).filter((row) => sheet.hiddenRows.has(row));
  const columns = placesOf('column', all).filter((column) => sheet.isColumnHidden(column));
  if (rows.length > 0) notes.push(`hidden rows are not read: ${listOf(rows.map(String))}; unhide them to use them`);
  if (columns.length > 0)
    notes.push(`hidden columns are not read: ${listOf(columns.map(columnName))}; unhide them to use them`);
  return all.filter(({ row, column }) => !sheet.hiddenRows.has(row) && !sheet.isColumnHidden(column));
}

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
