// Draws box-drawing characters as SVG paths. The glyphs of a font would leave gaps in a border.
import type { Size } from '../../text/line.js';

/** The sides of the cell that each character reaches: left, right, up and down. */
// biome-ignore format: a table
const SIDES: Readonly<Record<string, string>> = {
  '─': 'lr', '│': 'ud', '┌': 'rd', '┐': 'ld', '└': 'ru', '┘': 'lu',
  '━': 'lr', '┃': 'ud', '┏': 'rd', '┓': 'ld', '┗': 'ru', '┛': 'lu',
  '┊': 'ud', '╭': 'rd', '╮': 'ld', '╰': 'ru', '╯': 'lu',
  '├': 'udr', '┤': 'udl', '┬': 'lrd', '┴': 'lru', '┼': 'lrud',
};
const HEAVY = '━┃┏┓┗┛';
const ROUND = '╭╮╰╯';
const DASHED = '┊';

interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export const isBoxLine = (character: string): boolean => Object.hasOwn(SIDES, character);

/** A row of `─` or `━` may be given as one wide box. */
export function boxLine(character: string, { left, top, width, height }: Box, colour: string): string {
  const [x, y] = [left + width / 2, top + height / 2];
  const ends: Record<string, string> = {
    l: `${left} ${y}`,
    r: `${left + width} ${y}`,
    u: `${x} ${top}`,
    d: `${x} ${top + height}`,
  };
  const [from, to, ...others] = [...(SIDES[character] ?? '')].map((side) => ends[side]);
  const branches = others.map((end) => `M${x} ${y}L${end}`).join('');
  const path = `M${from}${ROUND.includes(character) ? 'Q' : 'L'}${x} ${y} ${to}${branches}`;
  const dashes = character === DASHED ? ` stroke-dasharray="${height / 8}"` : '';
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${HEAVY.includes(character) ? 3 : 1.4}"${dashes}/>`;
}
