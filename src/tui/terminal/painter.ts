// Turns Ink's frames into the least output that updates the screen: only changed cells, each at its own address.
// It never clears or scrolls, so nothing flickers, and a frame that is too large for a moment does no harm.
import { characterWidth } from '../draw/text.js';

/** Skipping fewer unchanged cells than this costs more than writing them again. */
const WORTH_A_JUMP = 6;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it splits a row at its colour codes
const COLOUR_CODE = /\x1b\[([\d;]*)m/;

interface Row {
  readonly source: string;
  /** The second half of a wide character is an empty string. */
  readonly characters: readonly string[];
  readonly styles: readonly string[];
  readonly cursorAt: number | undefined;
}

export class Painter {
  private readonly rows: Row[] = [];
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
      const row = this.parse(source);
      this.rows[y] = row;
      output += this.changes(row, old, y);
    }
    const y = this.rows.findIndex(({ cursorAt }) => cursorAt !== undefined);
    const move = y < 0 ? '' : `\x1b[${y + 1};${(this.rows[y]?.cursorAt ?? 0) + 1}H`;
    if (output || move !== this.cursorMove) output += move;
    this.cursorMove = move;
    return output;
  }

  private changes({ characters, styles }: Row, old: Row | undefined, y: number): string {
    let output = '';
    /** Where the terminal's cursor is, if it is known to be in this row. */
    let cursor = -Infinity;
    for (let x = 0; x < this.columns; x++) {
      if (characters[x] === '' || (characters[x] === old?.characters[x] && styles[x] === old?.styles[x])) continue;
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

  private parse(source: string): Row {
    const plain = `/${this.base.foreground}`;
    const characters = new Array<string>(this.columns).fill(' ');
    const styles = new Array<string>(this.columns).fill(plain);
    let x = 0;
    let bold = false;
    let inverse = false;
    let colour = this.base.foreground;
    let cursorAt: number | undefined;
    for (const [index, part] of source.split(COLOUR_CODE).entries()) {
      if (index % 2 === 0) {
        const style = `${bold ? '1' : ''}${bold && inverse ? ';' : ''}${inverse ? '7' : ''}/${colour}`;
        for (const character of part) {
          const width = characterWidth(character);
          if (width === 0) characters[characters[x - 1] === '' ? x - 2 : x - 1] += character;
          else characters[x] = character;
          if (width === 2) characters[x + 1] = '';
          styles.fill(style, x, x + width);
          x += width;
        }
      } else if (part === '1' || part === '22') bold = part === '1';
      else if (part === '7' || part === '27') inverse = part === '7';
      else if (part === '5') cursorAt = x;
      else if (part !== '25') colour = part === '39' ? this.base.foreground : part;
    }
    return { source, characters, styles, cursorAt };
  }
}
