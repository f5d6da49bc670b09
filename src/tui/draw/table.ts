import { fit, joinLines, type Line, muted, type Span, spaces, widthOf } from './line.js';
import { textWidth } from './text.js';

export interface Column<Item> {
  readonly title: string;
  readonly cell: (item: Item) => Span | Line;
  /** The least that it takes, which is the title's width if not given. */
  readonly width?: number;
  /** Text goes on the left, and figures on the right. */
  readonly left?: boolean;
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

export const digitsOf = (numbers: readonly number[]): number =>
  String(numbers.reduce((a, b) => Math.max(a, b), 0)).length;

/** A selected row is drawn in reverse, which needs no colour. */
export const highlight = (line: Line, width: number): Line =>
  fit(line, width).map(({ text }) => ({ text, inverse: true }));
