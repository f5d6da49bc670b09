// A frame as cells with their colours spelled out, which is what every export draws from.

import type { Size } from '../../text/line.js';
import { cellsOfRow } from '../draw/cells.js';
import { THEMES, type ThemeName } from '../draw/theme.js';

export interface Cell {
  /** Empty for the second half of a wide character. */
  readonly text: string;
  readonly ink: string;
  readonly paper: string;
  readonly bold: boolean;
}

export interface Picture {
  readonly paper: string;
  readonly rows: readonly (readonly Cell[])[];
}

/** The colour cube and the greys of a 256-colour terminal. */
export function hexOf(index: number): string {
  const level = (step: number): number => (Math.floor(step) % 6 === 0 ? 0 : 55 + 40 * (Math.floor(step) % 6));
  const parts = [36, 6, 1].map((unit) => (index >= 232 ? 8 + 10 * (index - 232) : level((index - 16) / unit)));
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** The frame must have been painted in 256 colours. */
export function pictureOf(frame: string, { width, height }: Size, theme: ThemeName): Picture {
  const { text, background } = THEMES[theme];
  const paper = hexOf(background[0]);
  const sources = frame.split('\n');
  const rows = Array.from({ length: height }, (_, y) => {
    const { characters, styles } = cellsOfRow(sources[y] ?? '', width, String(text[0]));
    return characters.slice(0, width).map((character, x): Cell => {
      const [attributes = '', colour = ''] = (styles[x] ?? '').split('/');
      const own = hexOf(Number(colour.split(';').at(-1)));
      const isInverse = attributes.includes('7');
      return {
        text: character,
        ink: isInverse ? paper : own,
        paper: isInverse ? own : paper,
        bold: attributes.includes('1'),
      };
    });
  });
  return { paper, rows };
}

/** Neighbours that `belong` together, each group with its first column. */
export function runsOf(
  row: readonly Cell[],
  belong: (a: Cell, b: Cell) => boolean,
): { x: number; cells: Cell[]; first: Cell }[] {
  const runs: { x: number; cells: Cell[]; first: Cell }[] = [];
  for (const [x, cell] of row.entries()) {
    const last = runs.at(-1);
    if (last && belong(last.first, cell)) last.cells.push(cell);
    else runs.push({ x, cells: [cell], first: cell });
  }
  return runs;
}

export const looksAlike = (a: Cell, b: Cell): boolean => a.ink === b.ink && a.paper === b.paper && a.bold === b.bold;
