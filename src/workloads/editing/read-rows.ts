// Reads a draft's rows as a table of jobs, with the readers of cells that a file goes through.
// Each row is read on its own, and the result is remembered, so an edit costs only the row that it changed.

import type { LockKind } from '../../abi/locks.js';
import { checkLocking, StepsError } from '../../abi/steps.js';
import { printable } from '../../abi/text.js';
import type { Job } from '../../machine/jobs.js';
import type { InSteps } from '../simulate.js';
import { Cells } from '../tables/cells/cells.js';
import { bestEndOf, priorityNumbers } from '../tables/cells/priorities.js';
import { isNumberLike } from '../tables/contents.js';
import { RowError, tidyCell } from '../tables/grid.js';
import { deadlinesIn } from '../tables/headings.js';
import { stepsReader } from '../tables/job-steps.js';
import { lettersFor, readJobs } from '../tables/jobs.js';
import type { Table } from '../tables/table.js';
import { MAX_JOBS, MAX_TICKS, TOO_LONG, TooManyJobs } from '../workload.js';
import { type Draft, HEADER } from './draft.js';
import { type Fault, isFault } from './fault.js';
import { type Header, readHeader, sheetOf } from './read-header.js';

/** A job's line is its row plus this, as in a file that starts with the header. */
export const FIRST_LINE = 2;

const ROWS_PER_STEP = 100;

interface JobInRow {
  readonly job: Job;
  readonly unit: string | undefined;
}

const remembered = new WeakMap<readonly string[], JobInRow & { readonly headerKey: string }>();

export function* readRows(draft: Draft): InSteps<Table | Fault> {
  if (draft.rows.length === 0) return { place: undefined, cause: 'the table has no jobs; add one' };
  if (draft.rows.length > MAX_JOBS) return { place: undefined, cause: new TooManyJobs().message };
  const header = readHeader(draft);
  if (isFault(header)) return header;
  const jobs: Job[] = [];
  const names = new Set<string>();
  const lockKinds = new Map<string, LockKind>();
  let unit: string | undefined;
  let work = 0;
  for (const [row, cells] of withPriorityNumbers(draft).entries()) {
    if (row % ROWS_PER_STEP === 0) yield row / draft.rows.length;
    const read = readRow(cells, row, header);
    if (isFault(read)) return read;
    const nameAt = draft.columns.indexOf('name');
    const name = tidyCell(cells[nameAt] ?? '') ? read.job.name : lettersFor(row);
    if (names.has(name))
      return { place: { row, column: nameAt }, cause: `another job is already called '${printable(name)}'` };
    unit ??= read.unit;
    if (read.unit && read.unit !== unit) {
      const column = cells.findIndex((cell, at) => at !== nameAt && /^[\d.,\s]+\p{L}/u.test(cell));
      return { place: { row, column: Math.max(0, column) }, cause: `the other times are in ${unit}; use that unit` };
    }
    work += read.job.burst;
    const cause = work > MAX_TICKS ? TOO_LONG : lockingProblem(read.job, lockKinds);
    if (cause) return { place: { row, column: header.workAt }, cause };
    names.add(name);
    jobs.push({ ...read.job, name, line: row + FIRST_LINE });
  }
  const best = bestEnd(draft, jobs);
  return isFault(best) ? best : { jobs, unit, ...best, warnings: [] };
}

function readRow(texts: readonly string[], index: number, header: Header): JobInRow | Fault {
  const known = remembered.get(texts);
  if (known?.headerKey === header.key) return known;
  const { columns } = header.layout;
  const tidied = columns.map((column, at) => {
    const text = column ? tidyCell(texts[at] ?? '') : '';
    return column === 'steps' && isNumberLike(text) ? `cpu ${text}` : text;
  });
  const row = { line: index + FIRST_LINE, cells: tidied };
  try {
    const cells = new Cells(sheetOf(header.headings, [row]), [row], columns);
    const deadlines = deadlinesIn(header.headings[columns.indexOf('deadline')] ?? '');
    const [job] = readJobs(cells, { deadlines, steps: stepsReader(cells, header.layout) });
    const read = { job: job as Job, unit: cells.unit?.name, headerKey: header.key };
    remembered.set(texts, read);
    return read;
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    // A table of CPU and I/O columns has several of one kind. The reason quotes the one that is wrong.
    const candidates = [...columns.keys()].filter((at) => error.column && columns[at] === error.column);
    const column = candidates.find((at) => error.reason.includes(`'${tidied[at]}'`)) ?? candidates[0];
    return { place: { row: index, column: column ?? header.workAt }, cause: error.reason };
  }
}

/** One job's steps are checked with its row. This checks them against the jobs before it. */
function lockingProblem({ steps }: Job, kinds: Map<string, LockKind>): string | undefined {
  try {
    if (steps) checkLocking(steps, false, kinds);
    return undefined;
  } catch (error) {
    if (error instanceof StepsError) return printable(error.message);
    throw error;
  }
}

const hasWord = (cell = ''): boolean => /\p{L}/u.test(cell);

/** The number that a word such as High stands for depends on the other words in its column. */
function withPriorityNumbers({ columns, rows }: Draft): Draft['rows'] {
  const at = columns.indexOf('priority');
  const words = at < 0 ? [] : [...new Set(rows.map((row) => row[at] ?? '').filter(hasWord))];
  if (words.length === 0) return rows;
  const numbers = new Map(priorityNumbers(words).map((number, index) => [words[index], number]));
  return rows.map((row) => (hasWord(row[at]) ? row.with(at, numbers.get(row[at]) ?? '') : row));
}

/** Which end of the priorities wins. */
function bestEnd({ columns, headings, rows, best }: Draft, jobs: readonly Job[]): Pick<Table, 'best'> | Fault {
  const at = columns.indexOf('priority');
  if (at < 0) return {};
  const worded = rows.flatMap((cells, row) => (hasWord(cells[at]) ? { line: row + FIRST_LINE, cells } : []));
  const header = { line: HEADER + FIRST_LINE, cells: best ? [] : headings };
  try {
    const claimed = bestEndOf({ header, rows: worded, at }, jobs, [], []).best;
    if (!best || !claimed || claimed === best) return { best: best ?? claimed };
    const place = { row: (worded[0] ?? header).line - FIRST_LINE, column: at };
    return { place, cause: `${best} numbers win in this table, so write the priority as a number` };
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    return { place: { row: error.row.line - FIRST_LINE, column: at }, cause: error.reason };
  }
}
