// Takes a painted row apart into the cells of a terminal.
import { characterWidth } from '../../text/width.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: it splits a row at its colour codes
const COLOUR_CODE = /\x1b\[([\d;]*)m/;

export interface CellRow {
  readonly source: string;
  /** The second half of a wide character is an empty string. */
  readonly characters: readonly string[];
  /** A style is the ANSI codes of a cell's attributes, then a slash, then the codes of its colour. */
  readonly styles: readonly string[];
  readonly cursorAt: number | undefined;
}

/** `foreground` is the ANSI colour code of plain text. */
export function cellsOfRow(source: string, columns: number, foreground: string): CellRow {
  const characters = new Array<string>(columns).fill(' ');
  const styles = new Array<string>(columns).fill(`/${foreground}`);
  let x = 0;
  let bold = false;
  let inverse = false;
  let colour = foreground;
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
    else if (part !== '25') colour = part === '39' ? foreground : part;
  }
  return { source, characters, styles, cursorAt };
}
