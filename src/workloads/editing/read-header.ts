// Works out what a draft's columns hold, and checks that they go together.

import { TIMES } from '../tables/cells/cells.js';
import { unitIn } from '../tables/cells/units.js';
import { ColumnsError } from '../tables/columns-error.js';
import type { Row } from '../tables/grid.js';
import type { Sheet } from '../tables/header.js';
import { isWork } from '../tables/headings.js';
import { type Layout, layoutOf } from '../tables/layout.js';
import type { Column, Columns } from '../tables/table.js';
import { type Draft, HEADER } from './draft.js';
import type { Fault } from './fault.js';

export interface Header {
  readonly layout: Layout;
  /** Each column of times has its unit here, if the table has one. */
  readonly headings: readonly string[];
  /** The column of the steps, or else of the burst. */
  readonly workAt: number;
  /** Two headers with the same key read every row alike. */
  readonly key: string;
}

const STARTS_WITH_A_STEP = /^\s*(cpu|i\/?o|lock|unlock|down|up)\s/i;

const inHeader = (column: number, cause: string): Fault => ({ place: { row: HEADER, column }, cause });

export function sheetOf(headings: readonly string[], rows: readonly Row[]): Sheet {
  // A number such as 1,125 could be thousands or a decimal, so the reader must ask.
  const hasDecimalPoint = !rows.some(({ cells }) => cells.some((cell) => /^\d+,\d{3}\b/.test(cell)));
  const grid = { shape: 'typed', hasDecimalPoint, rows };
  return { grid, header: { line: 1, cells: headings }, above: [], below: rows, score: 1 };
}

export function readHeader(draft: Draft): Header | Fault {
  if (!draft.columns.some(isWork)) {
    const unnamed = [...draft.columns.keys()].filter((at) => !draft.columns[at]);
    const likeliest = unnamed.findLast((at) => /^\d/.test(draft.rows[0]?.[at] ?? '')) ?? unnamed[0];
    const cause = 'no column is the burst; name it in the header';
    return likeliest === undefined
      ? { place: undefined, cause: `${cause} of a new column` }
      : inHeader(likeliest, cause);
  }
  const columns = columnsInUse(draft);
  const headings = columns.map((column, at) => {
    const heading = draft.headings[at] ?? '';
    const takesUnit = draft.unit && (TIMES.includes(column) || column === 'slice') && !unitIn(heading);
    return takesUnit ? `${heading} (${draft.unit})` : heading;
  });
  // Whether I/O columns go together depends only on which of them have a time above 0.
  const samples = columns.flatMap((column, at) => {
    const cells = column?.startsWith('io') && draft.rows.find((row) => /[1-9]/.test(row[at] ?? ''));
    return cells ? { line: 1, cells: cells.map((cell, index) => (index === at ? cell : '')) } : [];
  });
  try {
    const layout = layoutOf(sheetOf(headings, samples), columns);
    const dropped = columns.findIndex((column, at) => column && !layout.columns[at]);
    if (columns[dropped] === 'io_start')
      return inHeader(dropped, 'io_start needs a burst and an io_time, and no other I/O');
    if (dropped >= 0) return inHeader(dropped, 'io cannot go with io_every; call it io_time');
    const workAt = columns.indexOf(columns.includes('steps') ? 'steps' : 'burst');
    return { layout, headings, workAt, key: JSON.stringify([layout, headings]) };
  } catch (error) {
    if (error instanceof ColumnsError) return conflictIn(columns);
    throw error;
  }
}

/** An empty column is left out, so that adding one changes nothing. Steps may be typed into the burst column. */
function columnsInUse({ columns, rows }: Draft): Columns {
  const filled = columns.map((column, at) => (rows.some((row) => row[at]?.trim()) ? column : undefined));
  if (!filled.some(isWork)) return filled.with(columns.findIndex(isWork), columns.find(isWork));
  const burst = filled.indexOf('burst');
  const holdsSteps = !filled.includes('steps') && rows.some((row) => STARTS_WITH_A_STEP.test(row[burst] ?? ''));
  return holdsSteps ? filled.with(burst, 'steps') : filled;
}

/** Says why the reader refused these columns. */
function conflictIn(columns: Columns): Fault {
  const at = (column: Column): number => columns.indexOf(column);
  const io = columns.findIndex((column) => column?.startsWith('io'));
  if (at('steps') >= 0 && io >= 0) return inHeader(io, 'steps say all that a job does, so write the I/O there');
  const twice = columns.findLastIndex((column, index) => column && at(column) < index);
  if (twice >= 0) return inHeader(twice, `two columns are the ${columns[twice]}; rename or remove one`);
  if (at('io_every') >= 0) return inHeader(at('io_every'), 'io_every needs an io_time too');
  return inHeader(at('io_time'), 'io_time needs an io_every or io_start too; for one I/O after the burst, call it io');
}
