// Turns Ink's frames into the least output that updates the screen: only changed cells, each at its own address.
// It never clears or scrolls the screen, so nothing flickers, and a frame that is too large for a moment does no harm.
import { type CellRow, cellsOfRow } from '../draw/cells.js';
import { isSameCell, shiftRow } from './shift-row.js';

/** Up to this many unchanged cells are written again, since moving the cursor past them would take more bytes. */
const MAX_CELLS_REWRITTEN = 6;

export class Painter {
  private readonly rows: CellRow[] = [];
  private style: string | undefined;
  private cursorMove = '';

  /** `base` holds the colour codes of plain text. A new size or new colours need a new painter. */
  constructor(
    private readonly columns: number,
    private readonly height: number,
    private readonly base: { readonly foreground: string; readonly background: string },
  ) {}

  update(frame: string): string {
    const lines = frame.split('\n');
    let output = '';
    for (let y = 0; y < this.height; y++) {
      const old = this.rows[y];
      const line = lines[y] ?? '';
      if (old?.source === line) continue;
      const row = cellsOfRow(line, this.columns, this.base.foreground);
      this.rows[y] = row;
      const shift = old && shiftRow(row, old, y);
      output += (shift?.output ?? '') + this.changes(row, shift?.shown ?? old, y);
    }
    const y = this.rows.findIndex(({ cursorAt }) => cursorAt !== undefined);
    const move = y < 0 ? '' : `\x1b[${y + 1};${(this.rows[y]?.cursorAt ?? 0) + 1}H`;
    if (output || move !== this.cursorMove) output += move;
    this.cursorMove = move;
    return output;
  }

  private changes(row: CellRow, old: CellRow | undefined, y: number): string {
    const { characters, styles } = row;
    let output = '';
    /** The column of the terminal's cursor, or -Infinity unless it is known to be in this row. */
    let cursor = -Infinity;
    for (let x = 0; x < this.columns; x++) {
      if (characters[x] === '' || isSameCell(row, x, old)) continue;
      if (x - cursor > MAX_CELLS_REWRITTEN || characters.slice(cursor, x).includes('')) {
        output += `\x1b[${y + 1};${x + 1}H`;
        cursor = x;
      }
      for (; cursor <= x; cursor++) output += this.setStyle(styles[cursor] ?? '') + characters[cursor];
      // A terminal may think a wide character narrow, so the cursor is placed anew after each.
      if (characters[cursor] === '') cursor = -Infinity;
    }
    return output;
  }

  /** Returns the escape sequence for a style, which is written `attributes/colour`. Often only the colour changes. */
  private setStyle(style: string): string {
    if (style === this.style) return '';
    const [attributes, colour] = style.split('/');
    const sameAttributes = this.style?.startsWith(`${attributes}/`);
    this.style = style;
    const codes = sameAttributes ? [colour] : ['0', this.base.background, attributes, colour];
    return `\x1b[${codes.filter(Boolean).join(';')}m`;
  }
}
