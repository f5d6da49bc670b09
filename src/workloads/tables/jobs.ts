// Makes a job of each row. A cell that cannot be read is refused, with its place.

import { parseCpuList } from '../../abi/cpu-list.js';
import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import type { LockKind } from '../../abi/locks.js';
import { checkLocking, StepsError, timeIn } from '../../abi/steps.js';
import { toThreeDecimals } from '../../abi/time-scale.js';
import { type Job, lifetimeOf } from '../../machine/jobs.js';
import { MAX_JOBS, MAX_TICKS, TOO_LONG, TooManyJobs, WorkloadError } from '../workload.js';
import { type Cells, checkReadable, complain } from './cells/cells.js';
import { priorityNumbers } from './cells/priorities.js';
import { isEmpty } from './contents.js';
import { type Row, refuse, widthOf } from './grid.js';
import type { StepsReader } from './job-steps.js';
import type { Column, ReadOptions } from './table.js';

const MAX_NAME_LENGTH = 200;
const MAX_TICKETS = 1_000_000;

interface JobOptions extends ReadOptions {
  readonly steps: StepsReader;
  readonly isSpreadsheet?: boolean;
}

export function readJobs(cells: Cells, options: JobOptions): Job[] {
  if (cells.rows.length > MAX_JOBS) throw new TooManyJobs();
  const priorities = priorityNumbers(cells.rows.map((row) => cells.text(row, 'priority')));
  const jobs = new Map<string, Job>();
  const lockKinds = new Map<string, LockKind>();
  let work = 0;
  for (const [index, row] of cells.rows.entries()) {
    if (widthOf(row) > cells.columns.length) refuse(row, `more cells than the table's ${cells.columns.length} columns`);
    if (options.isSpreadsheet) checkReadable(row, 'name', cells.text(row, 'name'));
    const job = onLineOf(row, () => readJob(cells, row, index, priorities[index], options));
    const twin = jobs.get(job.name);
    if (twin)
      refuse(row, `duplicate name '${job.name}', already used ${row.column ? 'before' : `on line ${twin.line}`}`);
    onLineOf(row, () => checkLocking(job.steps ?? [], job.period !== undefined, lockKinds));
    work += job.burst;
    if (Math.max(work, job.arrival + lifetimeOf(job)) > MAX_TICKS)
      refuse(row, TOO_LONG + (cells.hasSeveralUnits ? `, counted in ${cells.unit?.name}, its smallest unit` : ''));
    jobs.set(job.name, job);
  }
  return [...jobs.values()];
}

function readJob(cells: Cells, row: Row, index: number, priority: string | undefined, options: JobOptions): Job {
  const name = (cells.text(row, 'name') || row.name || lettersFor(index)).normalize('NFC');
  if (name.length > MAX_NAME_LENGTH) refuse(row, `the name is longer than ${MAX_NAME_LENGTH} characters`, 'name');
  const steps = options.steps.read(row);
  const written = steps && !cells.columns.includes('steps') ? undefined : cells.time(row, 'burst');
  if (written === 0) complain(row, 'burst', cells.value(row, 'burst'), 'must be above 0');
  const burst =
    (steps && toThreeDecimals(timeIn(steps, 'cpu'))) ?? written ?? refuse(row, 'the job has no burst', 'burst');
  if (written !== undefined && written !== burst)
    refuse(row, `the burst is ${written}, but the steps compute for ${burst}`, 'burst');
  const arrival = cells.time(row, 'arrival') ?? 0;
  const hasRegularIo = cells.columns.includes('io_every');
  return {
    name,
    line: row.line,
    arrival,
    burst,
    priority: cells.whole(row, 'priority', 0, MAX_TICKS, priority) ?? DEFAULT_PRIORITY,
    tickets: cells.whole(row, 'tickets', 1, MAX_TICKETS),
    ioEvery: cells.time(row, 'io_every') ?? 0,
    ioTime: hasRegularIo ? (cells.time(row, 'io_time') ?? 0) : 0,
    steps,
    // A period or a deadline of 0 means none.
    period: cells.time(row, 'period') || undefined,
    deadline: readDeadline(cells, row, options.deadlines === 'absolute' ? arrival : 0),
    affinity: readAffinity(cells, row),
    queue: readQueue(cells, row),
    slice: readSlice(cells, row),
  };
}

/** A job's deadline counts from its release, which is at `release` on the scale that the table uses for deadlines. */
function readDeadline(cells: Cells, row: Row, release: number): number | undefined {
  const written = cells.time(row, 'deadline');
  if (!written) return undefined;
  if (written <= release) complain(row, 'deadline', cells.value(row, 'deadline'), 'is not after the arrival');
  return toThreeDecimals(written - release);
}

function readAffinity(cells: Cells, row: Row): number[] | undefined {
  const text = cells.value(row, 'affinity');
  if (isEmpty(text) || /^(all|any|\*)$/i.test(text)) return undefined;
  return parseCpuList(text) ?? complain(row, 'affinity', text, 'is no list of CPUs such as 0 2 or 0-3');
}

const readQueue = (cells: Cells, row: Row): number | undefined =>
  cells.whole(row, 'queue', 0, MAX_JOBS, cells.value(row, 'queue').replace(/^q(ueue)? ?(?=\d)/i, ''));

const readSlice = (cells: Cells, row: Row): number | undefined => cells.time(row, 'slice') || undefined;

/** Only one policy needs each of these columns, so a table still runs if they hold something else, such as words. */
export function unreadableColumns(cells: Cells): { readonly column: Column; readonly cause: string }[] {
  const readers = [
    ['queue', readQueue],
    ['slice', readSlice],
  ] as const;
  return readers.flatMap(([column, read]) => {
    try {
      if (cells.columns.includes(column)) for (const row of cells.rows) read(cells, row);
      return [];
    } catch (error) {
      if (error instanceof WorkloadError) return { column, cause: error.message };
      throw error;
    }
  });
}

function onLineOf<Result>(row: Row, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof StepsError) refuse(row, error.message, 'steps');
    throw error;
  }
}

/** A to Z, then AA, as spreadsheets name their columns. */
export function lettersFor(index: number): string {
  return (index >= 26 ? lettersFor(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
