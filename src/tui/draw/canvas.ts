// A canvas lets a diagram place pieces of text by column and row. The pieces must not overlap.
import { type Line, type Span, spaces, widthOf } from '../../text/line.js';

export class Canvas {
  private readonly rows: { readonly x: number; readonly line: Line }[][];

  constructor(height: number) {
    this.rows = Array.from({ length: height }, () => []);
  }

  put(x: number, y: number, line: Line): void {
    this.rows[y]?.push({ x, line });
  }

  get lines(): Line[] {
    return this.rows.map((pieces) => {
      const row: Span[] = [];
      for (const { x, line } of pieces.toSorted((a, b) => a.x - b.x)) row.push(spaces(x - widthOf(row)), ...line);
      return row;
    });
  }
}
