// Works out which shape a table has, by trying each on its first lines.

import { printable } from '../../abi/text.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { MAX_JOBS, TooManyJobs, WorkloadError } from '../workload.js';
import { alignedGrid, alignedSideways } from './aligned.js';
import type { Grid } from './grid.js';
import { isNumberLike, placeOf, refuse, SPARE_ROWS, widthOf } from './grid.js';
import { findSheet, likeliest } from './header.js';
import { columnOf, isWork } from './headings.js';
import { isJson, jsonGrid } from './json.js';
import { isLatex, latexGrid } from './latex.js';
import { SEPARATORS, separatedGrid } from './separated.js';
import type { ReadOptions, Table } from './table.js';
import { understand } from './understand.js';

const SAMPLE_LENGTH = 100_000;

type Reader = (lines: readonly string[], isSample: boolean) => Grid;

export function tableInBytes(bytes: Uint8Array, options: ReadOptions = {}): Table {
  const saved = decodeSavedText(bytes);
  if (!saved) throw new WorkloadError('neither text nor an .xlsx workbook; save the sheet as one of those');
  const table = tableInText(saved.text, 1, options);
  return { ...table, warnings: [...(saved.warning ? [saved.warning] : []), ...table.warnings] };
}

/** `first` is the number of the text's first line. */
export function tableInText(whole: string, first: number, options: ReadOptions = {}): Table {
  const { columns } = options;
  checkJobCount(whole);
  const text = whole.replace(/^```\w*$/gm, '');
  if (isJson(text)) return tableInGrid(jsonGrid(text, first), options);
  if (isLatex(text)) return tableInGrid(latexGrid(text, first), options);
  const separators = Object.keys(SEPARATORS) as (keyof typeof SEPARATORS)[];
  const readers: Reader[] = [
    ...separators.map(
      (separator): Reader =>
        (lines, isSample) =>
          separatedGrid(lines, first, separator, isSample),
    ),
    (lines) => alignedGrid(lines, first, columns?.length),
    ...(columns ? [] : [(lines: readonly string[]) => alignedSideways(lines, first)]),
  ];
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .slice(0, 2 * SPARE_ROWS);
  const grids = readers.map((read) => read(sample, true));
  const sheets = grids.map((grid, index) => {
    const sheet = findSheet(grid, columns);
    const isFair = index < separators.length + 1 || sheet?.header.column !== undefined;
    return sheet && isFair ? { ...sheet, read: readers[index] } : undefined;
  });
  const best = likeliest(sheets);
  // A lone heading that is not the work says nothing about the separator.
  const read = best && (columns || best.score > 1) ? best.read : undefined;
  const widest = (grid: Grid): number => Math.max(0, ...grid.rows.map(widthOf));
  const fallback = grids.slice(0, separators.length).find((grid) => widest(grid) > 1) ?? grids[separators.length];
  return tableInGrid(read?.(text.split('\n'), false) ?? (fallback as Grid), options);
}

export function tableInGrid(grid: Grid, options: ReadOptions = {}): Table {
  const { columns } = options;
  const sheet = findSheet(grid, columns);
  if (sheet && (columns || sheet.header.cells.some((cell) => isWork(columnOf(cell)))))
    return understand(sheet, options);
  const [first] = grid.rows;
  if (!first) throw new WorkloadError('the file is empty; it needs a header such as name,arrival,burst');
  if (columns)
    refuse(
      first,
      `no row has the ${columns.length} cells of --columns, with a number for the burst; the text is ${grid.shape}`,
    );
  const above = grid.rows.findIndex(({ cells }) => cells.some(isNumberLike));
  const header = sheet?.header ?? grid.rows[above < 0 ? 0 : above - 1];
  const example = 'as in --columns name,arrival,burst';
  if (!header || (widthOf(header) < 2 && grid.rows.some((row) => widthOf(row) > 1 && row.cells.some(isNumberLike))))
    refuse(
      grid.rows[above] ?? first,
      `the table has no header, and courses differ in their order of columns; name them, ${example}`,
    );
  const headings = header.cells
    .filter(Boolean)
    .slice(0, 12)
    .map((cell) => `'${cell.slice(0, 60)}'${columnOf(cell) ? ` (${columnOf(cell)})` : ''}`);
  const cause = printable(`no heading among ${headings.join(', ')} is known as the burst; say which is, ${example}`);
  throw new WorkloadError(`${placeOf(header)}: ${cause}\nunderstood so far: ${grid.shape}`);
}

/** Counts rows without reading them, so it also works on the start of a huge file. */
export function checkJobCount(text: string): void {
  const rows = isJson(text) ? /\{/g : /^(?!#)[^\d\n]*\d/gm;
  let count = 0;
  while (rows.test(text)) if (++count > MAX_JOBS + SPARE_ROWS) throw new TooManyJobs();
  const sideways = new RegExp(String.raw`^[^\d\n]*(?:\d[\d.]*[^\d\n]+){${MAX_JOBS + SPARE_ROWS}}`, 'm');
  if (text.length > SAMPLE_LENGTH && !isJson(text) && !/\bcpu \d/.test(text) && sideways.test(text))
    throw new TooManyJobs();
}
