// Reads a table of jobs. Every line and cell is used, or the user is told that it was not. The stages are:
//   1. shapes/      cut the text into a grid of cells
//   2. header.ts    find the header
//   3. layout.ts    decide what each column holds
//   4. job-rows.ts  decide which rows are jobs
//   5. jobs.ts      read their cells
//   6. warnings.ts and assumptions.ts  say what was left over, and what was left open

import { decodeSavedText } from '../../user/lib/saved-text.js';
import { MAX_JOBS, TooManyJobs, WorkloadError } from '../workload.js';
import { assumptionsOf } from './assumptions.js';
import { Cells } from './cells/cells.js';
import { bestEndOf } from './cells/priorities.js';
import { whyNoTable } from './columns-error.js';
import { type Grid, refuse, SPARE_ROWS } from './grid.js';
import { findSheet, type Sheet } from './header.js';
import { deadlinesIn } from './headings.js';
import { jobRowsOf } from './job-rows.js';
import { stepsReader } from './job-steps.js';
import { readJobs, unreadableColumns } from './jobs.js';
import { type Layout, layoutOf } from './layout.js';
import { gridsOf, SAMPLE_LENGTH } from './shapes/choose.js';
import { isJson } from './shapes/json.js';
import type { ReadOptions, Table } from './table.js';
import { emptyCells, unclearUnits, unusedColumns, unusedLines, unusedRemarks } from './warnings.js';

export function tableInBytes(bytes: Uint8Array, options: ReadOptions = {}): Table {
  const saved = decodeSavedText(bytes);
  if (!saved) throw new WorkloadError('neither text nor an .xlsx workbook; save the sheet as one of those');
  const table = tableInText(saved.text, 1, options);
  return { ...table, warnings: [...(saved.warning ? [saved.warning] : []), ...table.warnings] };
}

/** `first` is the number of the text's first line. */
export function tableInText(text: string, first: number, options: ReadOptions = {}): Table {
  checkJobCount(text);
  const grids = gridsOf(text.replace(/^```\w*$/gm, ''), first, options.columns);
  const [only, other] = grids;
  if (!only || other) throw whyNoTable(grids, options.columns);
  return tableInGrid(only, options);
}

export function tableInGrid(grid: Grid, options: ReadOptions = {}): Table {
  const sheet = findSheet(grid, options.columns);
  if (!sheet) throw whyNoTable([grid], options.columns);
  const layout = layoutOf(sheet, options.columns);
  try {
    return tableInSheet(sheet, layout, options);
  } catch (error) {
    const columns = layout.columns.slice(0, 30).map((column) => column ?? '_');
    if (error instanceof WorkloadError)
      error.message += `\nunderstood so far: ${sheet.grid.shape}; --columns ${columns.join(',')}`;
    throw error;
  }
}

function tableInSheet(sheet: Sheet, layout: Layout, options: ReadOptions): Table {
  const { grid, header } = sheet;
  const warnings = [...(grid.notes ?? [])];
  const rows = jobRowsOf(sheet, layout.columns, warnings);
  if (rows.length === 0) refuse(header, 'no jobs follow the header');

  const allCells = new Cells(sheet, rows, layout.columns);
  const skipped = options.columns ? [] : unreadableColumns(allCells);
  const columns = layout.columns.map((column) => (skipped.some((each) => each.column === column) ? undefined : column));
  const cells = skipped.length > 0 ? new Cells(sheet, rows, columns) : allCells;
  const deadlines = options.deadlines ?? deadlinesIn(header.cells[columns.indexOf('deadline')] ?? '');
  const steps = stepsReader(cells, layout);
  const jobs = readJobs(cells, { deadlines, steps, isSpreadsheet: grid.isSpreadsheet });

  const jobRows = new Set(rows);
  const others = [...sheet.above, ...sheet.below.filter((row) => !jobRows.has(row)), ...(grid.around ?? [])];
  others.sort((a, b) => a.line - b.line);
  const { best, used } = bestEndOf({ header, rows, at: columns.indexOf('priority') }, jobs, others, warnings);
  warnings.push(
    ...(options.columns ? [] : unusedColumns(header, allCells)),
    ...skipped.map(({ cause }) => `${cause}, so the column is not used`),
    ...unclearUnits(header, cells),
    ...emptyCells(cells),
    ...unusedRemarks(cells),
    ...unusedLines(others, used),
  );
  if (options.deadlines && !columns.includes('deadline'))
    warnings.push('--deadlines is not used, since no column holds deadlines');
  const headings = options.columns ? [] : header.cells;
  const assumptions = assumptionsOf({ jobs, columns, headings, deadlines, best, aboutSteps: steps.assumption });
  return { jobs, unit: cells.unit?.name, best, warnings, assumptions };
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
