// Works out which shape a text has. Some shapes show at a glance, and the others are each tried on the first lines.

import { type Grid, SPARE_ROWS } from '../grid.js';
import { findSheet, likeliest } from '../header.js';
import type { Columns } from '../table.js';
import { alignedGrid, alignedSideways } from './aligned.js';
import { cellLinesGrid } from './cell-lines.js';
import { isJson, jsonGrid } from './json.js';
import { isLatex, latexGrid } from './latex.js';
import { SEPARATORS, separatedGrid } from './separated.js';
import { tuplesGrid } from './tuples.js';

export const SAMPLE_LENGTH = 100_000;

/** Only commas part the words and numbers, and the first line has one. */
const isPlainCsv = (text: string): boolean => /^\w+,/.test(text) && !/[^\w.,\n]/.test(text);

type Reader = (lines: readonly string[], isSample: boolean) => Grid;

/** The one grid in which a table was found. If there is none, the grids of all the shapes, the likeliest first. */
export function gridsOf(text: string, first: number, columns: Columns | undefined): Grid[] {
  if (isJson(text)) return [jsonGrid(text, first)];
  if (isLatex(text)) return [latexGrid(text, first)];
  const lines = text.split('\n');
  // Trying every shape takes a good part of a command's start-up, and a short, plain CSV file can have no other.
  const plain = lines.length <= SPARE_ROWS && isPlainCsv(text) && separatedGrid(lines, first, ',', false);
  if (plain && findSheet(plain, columns)) return [plain];
  const cellLines = cellLinesGrid(lines, first, columns?.length);
  if (cellLines) return [cellLines];

  const sideways: Reader = (part) => alignedSideways(part, first);
  const readers: Reader[] = [
    (part) => tuplesGrid(part, first, columns?.length),
    ...(Object.keys(SEPARATORS) as (keyof typeof SEPARATORS)[]).map(
      (separator): Reader =>
        (part, isSample) =>
          separatedGrid(part, first, separator, isSample),
    ),
    (part) => alignedGrid(part, first, columns?.length),
  ];
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .slice(0, 2 * SPARE_ROWS);
  const sheets = [...readers, sideways].map((read) => {
    const sheet = findSheet(read(sample, true), columns);
    const isFair = read !== sideways || sheet?.header.column !== undefined;
    return sheet && isFair ? { ...sheet, read } : undefined;
  });
  const best = likeliest(sheets);
  return best ? [best.read(lines, false)] : readers.map((read) => read(sample, true));
}
