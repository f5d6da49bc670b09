// Shifts part of a row to the left, so that a scrolling chart need not be painted again cell by cell.
// The terminal is told to delete cells at the left edge of the chart, and to insert as many at its right edge.
import type { CellRow } from '../draw/cells.js';

/** A chart scrolls by at most this many columns in a tick. */
const MAX_SHIFT = 4;
/** A shift is worth its escape sequences only if it saves writing this many cells. */
const MIN_CELLS_SAVED = 12;
/** Marks an inserted cell, whose background differs between terminals. It matches no real cell, so it is repainted. */
const UNKNOWN = '?';

export interface RowShift {
  readonly output: string;
  /** What the terminal shows afterwards. */
  readonly shown: CellRow;
}

export const isSameCell = (a: CellRow, x: number, b: CellRow | undefined, at = x): boolean =>
  a.characters[x] === b?.characters[at] && a.styles[x] === b?.styles[at];

/** Returns a shift that makes `old` more like `row`, if there is one that saves enough. */
export function shiftRow(row: CellRow, old: CellRow, y: number): RowShift | undefined {
  const changed = row.characters.flatMap((_, x) => (isSameCell(row, x, old) ? [] : x));
  // Terminals disagree about the width of a wide character, and so about the columns to its right.
  if (changed.length < MIN_CELLS_SAVED || row.characters.includes('') || old.characters.includes('')) return undefined;
  const from = changed[0] ?? 0;
  const end = (changed.at(-1) ?? 0) + 1;
  for (let by = 1; by <= MAX_SHIFT; by++) {
    let stillChanged = by;
    for (let x = from; x < end - by; x++) if (!isSameCell(row, x, old, x + by)) stillChanged++;
    if (changed.length - stillChanged < MIN_CELLS_SAVED) continue;
    const moved = (cells: readonly string[]): string[] =>
      cells.toSpliced(from, by).toSpliced(end - by, 0, ...Array<string>(by).fill(UNKNOWN));
    return {
      output: `\x1b[${y + 1};${from + 1}H\x1b[${by}P\x1b[${y + 1};${end - by + 1}H\x1b[${by}@`,
      shown: { ...old, characters: moved(old.characters), styles: moved(old.styles) },
    };
  }
  return undefined;
}
