// A scrolling chart changes most cells of its rows. Deleting cells at its left edge and inserting as many at its right
// moves it in a few bytes, and leaves the rest of the row where it was.

import type { CellRow } from '../draw/cells.js';

/** The widest cell of a chart. */
const MOST_COLUMNS = 4;
/** Fewer cells than this are as cheaply written again. */
const LEAST_SAVING = 12;
/** The style of an inserted cell, whose background differs between terminals. It equals none, so the cell is painted. */
const UNKNOWN = '?';

export interface Slide {
  readonly output: string;
  /** What the terminal shows afterwards. */
  readonly shown: CellRow;
}

export const isSameCell = (a: CellRow, x: number, b: CellRow | undefined, at = x): boolean =>
  a.characters[x] === b?.characters[at] && a.styles[x] === b?.styles[at];

export function slideTowards(row: CellRow, old: CellRow, y: number): Slide | undefined {
  const changed = row.characters.flatMap((_, x) => (isSameCell(row, x, old) ? [] : x));
  // Terminals disagree about the width of a wide character, and so about the columns to its right.
  if (changed.length < LEAST_SAVING || row.characters.includes('') || old.characters.includes('')) return undefined;
  const from = changed[0] ?? 0;
  const end = (changed.at(-1) ?? 0) + 1;
  for (let by = 1; by <= MOST_COLUMNS; by++) {
    let left = by;
    for (let x = from; x < end - by; x++) if (!isSameCell(row, x, old, x + by)) left++;
    if (changed.length - left < LEAST_SAVING) continue;
    const moved = (cells: readonly string[]): string[] =>
      cells.toSpliced(from, by).toSpliced(end - by, 0, ...Array<string>(by).fill(UNKNOWN));
    return {
      output: `\x1b[${y + 1};${from + 1}H\x1b[${by}P\x1b[${y + 1};${end - by + 1}H\x1b[${by}@`,
      shown: { ...old, characters: moved(old.characters), styles: moved(old.styles) },
    };
  }
  return undefined;
}
