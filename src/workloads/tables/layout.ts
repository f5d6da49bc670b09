// Works out what each column of a sheet holds.

import { ColumnsError } from './columns-error.js';
import { isComment, isEmpty } from './contents.js';
import { quoted } from './grid.js';
import type { Sheet } from './header.js';
import { columnsOf } from './headings.js';
import type { Column, Columns } from './table.js';

export interface Layout {
  /** `undefined` for a column that is not used. */
  readonly columns: Columns;
  /** Whether the CPU and I/O columns are steps, to be taken from left to right. */
  readonly hasStepColumns: boolean;
}

const isIo = (column: Column | undefined): boolean => column === 'io' || column === 'io_time';

export function layoutOf({ grid, header, below }: Sheet, given: Columns | undefined): Layout {
  const recognised = given ?? columnsOf(header.cells);
  const refuse = (cause: string): never => {
    throw new ColumnsError(cause, grid, header, below, recognised);
  };
  const columns = withOneIoStart(recognised);
  const hasStepColumns = areSteps(columns, given ? undefined : header.cells);
  const has = (column: Column): boolean => columns.includes(column);

  for (const [at, column] of columns.entries()) {
    if (!column || (hasStepColumns && (column === 'burst' || isIo(column)))) continue;
    const earlier = columns.indexOf(column);
    if (column === 'io') columns[at] = undefined;
    else if (earlier === at) continue;
    else if (given) refuse(`--columns has ${column} twice`);
    // If there is both a `PID` and a `Name` column, the name is used.
    else if (column === 'name') columns[/name/i.test(header.cells[at] ?? '') ? earlier : at] = undefined;
    else if (column === 'queue' || column === 'slice') columns[at] = undefined;
    else {
      const both = [earlier, at].map((index) => quoted(header.cells[index] ?? '')).join(' and ');
      refuse(`${both} are both the ${column} column; --columns can skip one`);
    }
  }

  // A column of zeros says that there is no I/O, and needs no partner.
  const hasIoIn = (column: Column): boolean => {
    const at = columns.indexOf(column);
    return below.some((row) => !isComment(row) && !isEmpty(row.cells[at] ?? '') && /[1-9]/.test(row.cells[at] ?? ''));
  };
  if (!hasStepColumns && hasIoIn('io_time') && !has('io_every') && !has('io_start'))
    refuse('io_time needs an io_every or io_start column too; for one I/O after the burst, call it io in --columns');
  if (hasIoIn('io_every') && !has('io_time')) refuse('io_every needs an io_time column too');
  if (has('steps') && (hasIoIn('io_time') || hasStepColumns))
    refuse('steps say all that a job does, so there can be no I/O column');
  return { columns, hasStepColumns };
}

/** The start of an I/O is used only beside one burst and one length of I/O. */
function withOneIoStart(columns: Columns): (Column | undefined)[] {
  const others = columns.filter((column) => column === 'burst' || column === 'steps' || column?.startsWith('io'));
  const isUsed = others.length === 3 && others.includes('burst') && others.includes('io_start') && others.some(isIo);
  if (isUsed) return columns.map((column) => (column === 'io' ? 'io_time' : column));
  return columns.map((column) => (column === 'io_start' ? undefined : column));
}

/** Finds step columns such as `CPU1, IO, CPU2`. Two bursts with nothing between them count only if they are numbered. */
function areSteps(columns: Columns, headings: readonly string[] | undefined): boolean {
  if (columns.includes('io_every')) return false;
  const steps = columns.filter((column) => column === 'burst' || isIo(column));
  const bursts = steps.filter((column) => column === 'burst').length;
  const areNumbered = columns.every((column, at) => column !== 'burst' || /\d/.test(headings?.[at] ?? '1'));
  const hasTwoInARow = steps.some((column, at) => column === 'burst' && steps[at + 1] === 'burst');
  return (steps.includes('io') || bursts > 1) && (areNumbered || !hasTwoInARow);
}

/** Where the CPU and I/O columns stand, if they are steps. */
export const stepColumnsOf = ({ columns, hasStepColumns }: Layout): number[] =>
  hasStepColumns ? [...columns.keys()].filter((at) => columns[at] === 'burst' || isIo(columns[at])) : [];
