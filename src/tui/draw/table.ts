// Lays out items as a table with a heading over each column.
import { fit, joinLines, type Line, muted, type Span, spaces, widthOf } from '../../text/line.js';
import { textWidth } from '../../text/width.js';

export interface Column<Item> {
  readonly title: string;
  readonly cell: (item: Item) => Span | Line;
  /** The column's least width. It is never narrower than its title. */
  readonly width?: number;
  /** Aligns the cells to the left. By default they align to the right, as numbers do. */
  readonly left?: boolean;
  /** When space is tight, the column with the lowest number is dropped first. A column without one always stays. */
  readonly dropOrder?: number;
}

/** The last column takes whatever room is left. */
export function table<Item>(columns: readonly Column<Item>[]): { header: Line; row: (item: Item) => Line } {
  const join = (content: (column: Column<Item>) => Line): Line =>
    joinLines(
      columns.map((column, index) => {
        const cell = content(column);
        const width = Math.max(column.width ?? 0, textWidth(column.title));
        if (!column.left) return [spaces(width - widthOf(cell)), ...cell];
        return index === columns.length - 1 ? cell : fit(cell, width);
      }),
      spaces(1),
    );
  return { header: join(({ title }) => [muted(title)]), row: (item) => join(({ cell }) => [cell(item)].flat()) };
}

/** A column without a width gets that of its widest cell among `items`, and columns are dropped until the rest fit. */
export function fittedTable<Item>(
  items: readonly Item[],
  room: number,
  all: readonly Column<Item>[],
): ReturnType<typeof table<Item>> {
  const widest = ({ cell }: Column<Item>): number => Math.max(0, ...items.map((item) => widthOf([cell(item)].flat())));
  let columns = all.map((column) => ({
    ...column,
    width: Math.max(textWidth(column.title), column.width ?? widest(column)),
  }));
  const optional = columns.filter(({ dropOrder }) => dropOrder !== undefined);
  for (const next of optional.sort((a, b) => (a.dropOrder ?? 0) - (b.dropOrder ?? 0))) {
    if (columns.reduce((sum, { width }) => sum + width + 1, -1) > room)
      columns = columns.filter((each) => each !== next);
  }
  return table(columns);
}

export const digitsOf = (numbers: readonly number[]): number =>
  String(numbers.reduce((a, b) => Math.max(a, b), 0)).length;

/** A selected row is drawn in reverse, which needs no colour. */
export const highlight = (line: Line, width: number): Line =>
  fit(line, width).map(({ text }) => ({ text, inverse: true }));
