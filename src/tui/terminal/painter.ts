// Turns Ink's frames into the least output that updates the screen: only changed cells, each at its own address.
// It never clears or scrolls the screen, so nothing flickers, and a frame that is too large for a moment does no harm.
import { type CellRow, cellsOfRow } from '../draw/cells.js';
import { isSameCell, slideTowards } from './shift-row.js';

/** Skipping fewer unchanged cells than this costs more than writing them again. */
const WORTH_A_JUMP = 6;

export class Painter {
  private readonly rows: CellRow[] = [];
  private style: string | undefined;
  private cursorMove = '';

  /** `base` holds the SGR parameters of plain text. A new size or new colours need a new painter. */
  constructor(
    private readonly columns: number,
    private readonly height: number,
    private readonly base: { readonly foreground: string; readonly background: string },
  ) {}

  update(frame: string): string {
    const sources = frame.split('\n');
    let output = '';
    for (let y = 0; y < this.height; y++) {
      const old = this.rows[y];
      const source = sources[y] ?? '';
      if (old?.source === source) continue;
      const row = cellsOfRow(source, this.columns, this.base.foreground);
      this.rows[y] = row;
      const slide = old && slideTowards(row, old, y);
      output += (slide?.output ?? '') + this.changes(row, slide?.shown ?? old, y);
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
    /** Where the terminal's cursor is, if it is known to be in this row. */
    let cursor = -Infinity;
    for (let x = 0; x < this.columns; x++) {
      if (characters[x] === '' || isSameCell(row, x, old)) continue;
      if (x - cursor > WORTH_A_JUMP || characters.slice(cursor, x).includes('')) {
        output += `\x1b[${y + 1};${x + 1}H`;
        cursor = x;
      }
      for (; cursor <= x; cursor++) output += this.switchTo(styles[cursor] ?? '') + characters[cursor];
      // A terminal may think a wide character narrow, so the cursor is placed anew after each.
      if (characters[cursor] === '') cursor = -Infinity;
    }
    return output;
  }

  /** A style is its attributes, a slash and its colour. Most changes are of the colour alone. */
  private switchTo(style: string): string {
    if (style === this.style) return '';
    const [attributes, colour] = style.split('/');
    const sameAttributes = this.style?.startsWith(`${attributes}/`);
    this.style = style;
    return `\x1b[${(sameAttributes ? [colour] : ['0', this.base.background, attributes, colour]).filter(Boolean).join(';')}m`;
  }
}
