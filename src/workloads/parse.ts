// From the bytes of a workload file to jobs. Whatever could be misread is refused, with its line.
import { DEFAULT_PRIORITY } from '../abi/limits.js';
import { printable } from '../abi/text.js';
import type { Job } from '../machine/jobs.js';
import { lifetimeOf } from '../machine/jobs.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { type Column, columnOf } from './columns.js';
import { readWhole } from './numbers.js';
import { type Row, readSheet, type Sheet } from './sheet.js';
import { MAX_JOBS, MAX_TICKS, TOO_LONG, TooManyJobs, WorkloadError } from './workload.js';

const MAX_NAME_LENGTH = 200;
const MAX_TICKETS = 1_000_000;
const SUMMARY_ROW = /^(grand )?(totals?|sum|averages?|avg|mean):?$/i;

type Layout = ReadonlyMap<Column, number>;

export function parseWorkload(bytes: Uint8Array): { jobs: Job[]; warnings: string[] } {
  const saved = decodeSavedText(bytes);
  if (!saved) throw new WorkloadError('not a text file; save the sheet as CSV');
  const { jobs, warnings } = parseTable(saved.text, 0);
  return { jobs, warnings: [...(saved.warning ? [saved.warning] : []), ...warnings] };
}

/** For a table within a longer file. */
export function parseTable(text: string, linesBefore: number): { jobs: Job[]; warnings: string[] } {
  const warnings: string[] = [];
  const sheet = readSheet(text, linesBefore);
  const layout = layoutOf(sheet.header, warnings);
  const jobs = new Map<string, Job>();
  let work = 0;
  for (const row of sheet.rows) {
    const first = row.cells.find(Boolean) ?? '';
    if (SUMMARY_ROW.test(first) && row.line >= (sheet.rows.at(-2)?.line ?? 0) && jobs.size > 0) {
      warnings.push(`line ${row.line}: the '${first}' row is taken for a summary, not a job`);
      continue;
    }
    if (jobs.size === MAX_JOBS) throw new TooManyJobs(row.line);
    const job = readJob(sheet, layout, row, jobs.size);
    const twin = jobs.get(job.name);
    if (twin) refuse(row, `duplicate name '${printable(job.name)}', already used on line ${twin.line}`);
    work += job.burst;
    if (Math.max(work, job.arrival + lifetimeOf(job)) > MAX_TICKS) refuse(row, TOO_LONG);
    jobs.set(job.name, job);
  }
  if (jobs.size === 0) refuse(sheet.header, 'no jobs follow the header');
  return { jobs: [...jobs.values()], warnings };
}

/** Takes the start of a file. Any other complaint may come from the cut, and must wait for the whole. */
export function checkJobCount(start: Uint8Array): void {
  try {
    parseWorkload(start);
  } catch (error) {
    if (error instanceof TooManyJobs) throw error;
  }
}

function layoutOf(header: Row, warnings: string[]): Layout {
  const layout = new Map<Column, number>();
  const unused = (index: number): void => {
    warnings.push(`line ${header.line}: the column '${printable(header.cells[index] ?? '')}' is not used`);
  };
  for (const [index, title] of header.cells.entries()) {
    const column = columnOf(title);
    const earlier = column && layout.get(column);
    if (!column) {
      if (title) unused(index);
    } else if (earlier === undefined) layout.set(column, index);
    else if (column !== 'name')
      refuse(header, `'${header.cells[earlier]}' and '${title}' are both the ${column} column`);
    else if (/name/i.test(title)) {
      // Of `PID` and `Name`, people mean the name.
      unused(earlier);
      layout.set(column, index);
    } else unused(index);
  }
  if (layout.has('io_every') !== layout.has('io_time')) {
    refuse(
      header,
      `the ${layout.has('io_time') ? 'io_every' : 'io_time'} column is missing; I/O needs both io_every and io_time`,
    );
  }
  return layout;
}

function readJob({ header, separator }: Sheet, layout: Layout, row: Row, index: number): Job {
  if (row.cells.slice(header.cells.length).some(Boolean))
    refuse(row, `more cells than the header's ${header.cells.length}`);
  const cell = (column: Column): string => row.cells[layout.get(column) ?? -1] ?? '';
  const number = (column: Column, least = 0, most = MAX_TICKS): number | undefined => {
    if (/^[-–—]?$/.test(cell(column))) return undefined;
    const value = readWhole(cell(column), separator);
    const shown = `${column} '${printable(cell(column).slice(0, 40))}'`;
    if (typeof value === 'string') refuse(row, `${shown} ${value}`);
    if (value < least) refuse(row, `${shown} must be at least ${least}`);
    if (value > most) refuse(row, `${shown} is over the limit of ${most.toLocaleString('en')}`);
    return value;
  };
  const name = cell('name').normalize('NFC') || lettersFor(index);
  if (name.length > MAX_NAME_LENGTH) refuse(row, `the name is longer than ${MAX_NAME_LENGTH} characters`);
  return {
    name,
    line: row.line,
    arrival: number('arrival') ?? 0,
    burst: number('burst', 1) ?? refuse(row, 'the burst is missing'),
    priority: number('priority') ?? DEFAULT_PRIORITY,
    tickets: number('tickets', 1, MAX_TICKETS),
    ioEvery: number('io_every') ?? 0,
    ioTime: number('io_time') ?? 0,
  };
}

/** A to Z, then AA, as spreadsheets name their columns. */
function lettersFor(index: number): string {
  return (index >= 26 ? lettersFor(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function refuse(row: Row, cause: string): never {
  throw new WorkloadError(`line ${row.line}: ${printable(cause)}`);
}
