// Formats the names, numbers and aligned tables of a text report.
import stringWidth from 'string-width';
import { printable } from '../../abi/text.js';
import type { Run } from '../run.js';

export const padEnd = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - stringWidth(text)));

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, stringWidth(text)), 0);

/** Aligns the first column, of names, on the left, and the others on the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => widest(rows.map((row) => row[column] ?? '')));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? padEnd(cell, widths[0] ?? 0) : cell.padStart(widths[column] ?? 0)))
      .join('  ')
      .trimEnd(),
  );
}

export const unitOf = (run: Run | undefined): string => run?.unit ?? (run?.ticksAUnit === 1 ? 'ticks' : 'units');

const MAX_LABEL = 24;

export function shorten(name: string): string {
  const characters = [...printable(name)];
  return characters.length > MAX_LABEL ? `${characters.slice(0, MAX_LABEL - 1).join('')}…` : characters.join('');
}

export const twoPlaces = (average: number): string => (Number.isNaN(average) ? '-' : average.toFixed(2));
