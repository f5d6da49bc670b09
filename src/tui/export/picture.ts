// Converts a frame of terminal text into a grid of cells with explicit colours, from which the exports are drawn.
import type { Size } from '../../text/line.js';
import { cellsOfRow } from '../draw/cells.js';
import { THEMES, type ThemeName } from '../draw/theme.js';

export interface Cell {
  /** The text is empty for the second half of a wide character. */
  readonly text: string;
  readonly foreground: string;
  readonly background: string;
  readonly bold: boolean;
}

export interface Picture {
  readonly background: string;
  readonly rows: readonly (readonly Cell[])[];
}

interface CellRun {
  readonly x: number;
  readonly first: Cell;
  readonly cells: Cell[];
}

/** Converts a terminal colour to `#rrggbb`. Colours 16 to 231 form a 6×6×6 cube, and 232 to 255 are greys. */
export function hexOf(index: number): string {
  const level = (step: number): number => (Math.floor(step) % 6 === 0 ? 0 : 55 + 40 * (Math.floor(step) % 6));
  const channels = [36, 6, 1].map((unit) => (index >= 232 ? 8 + 10 * (index - 232) : level((index - 16) / unit)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** The frame must have been painted in 256 colours. */
export function pictureOf(frame: string, { width, height }: Size, theme: ThemeName): Picture {
  const colours = THEMES[theme];
  const background = hexOf(colours.background[0]);
  const lines = frame.split('\n');
  const rows = Array.from({ length: height }, (_, y) => {
    const { characters, styles } = cellsOfRow(lines[y] ?? '', width, String(colours.text[0]));
    return characters.slice(0, width).map((character, x): Cell => {
      const [attributes = '', colour = ''] = (styles[x] ?? '').split('/');
      const cellColour = hexOf(Number(colour.split(';').at(-1)));
      const isInverse = attributes.includes('7');
      return {
        text: character,
        foreground: isInverse ? background : cellColour,
        background: isInverse ? cellColour : background,
        bold: attributes.includes('1'),
      };
    });
  });
  return { background, rows };
}

/** Splits a row into runs of neighbouring cells that belong together. */
export function runsOf(row: readonly Cell[], belongTogether: (a: Cell, b: Cell) => boolean): CellRun[] {
  const runs: CellRun[] = [];
  for (const [x, cell] of row.entries()) {
    const last = runs.at(-1);
    if (last && belongTogether(last.first, cell)) last.cells.push(cell);
    else runs.push({ x, cells: [cell], first: cell });
  }
  return runs;
}

export const hasSameStyle = (a: Cell, b: Cell): boolean =>
  a.foreground === b.foreground && a.background === b.background && a.bold === b.bold;
