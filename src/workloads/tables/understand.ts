// From a sheet to jobs. Whatever could be misread is refused, with its place and with what was understood.

import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import type { LockKind } from '../../abi/locks.js';
import type { Step } from '../../abi/steps.js';
import { checkLocking, parseSteps, StepsError, timeIn } from '../../abi/steps.js';
import { printable } from '../../abi/text.js';
import { inThousandths } from '../../abi/time-scale.js';
import type { Job } from '../../machine/jobs.js';
import { lifetimeOf } from '../../machine/jobs.js';
import { MAX_JOBS, MAX_TICKS, TOO_LONG, TooManyJobs, WorkloadError } from '../workload.js';
import { Cells } from './cells.js';
import { doubtsAboutUnits } from './doubts.js';
import type { Row } from './grid.js';
import { placeOf, refuse, widthOf } from './grid.js';
import type { Sheet } from './header.js';
import type { Layout } from './layout.js';
import { layoutOf } from './layout.js';
import type { Claim } from './priorities.js';
import { bestEnd, claimIn, speaksOfAnEnd, splitPriority } from './priorities.js';
import type { Column, ReadOptions, Table } from './table.js';

const MAX_NAME_LENGTH = 200;
const MAX_TICKETS = 1_000_000;
const SUMMARY_ROW = /^((grand )?(totals?|sum|[Σ∑])|(averages?|avg\.?|mean)( .*)?):?$/i;

/** What else stands under a slide's table. */
const FOOT_OF_SLIDE = /^((time )?(quantum|slice)|slide|page):?$/i;
const SERIAL_NAME = /^(\p{L}|\p{L}+ ?\p{N}+)$/u;

const TIME_OR_STEPS = /^\d[\d.,]*( ?\p{L}{1,7})?$|^\.\d+$|\b(cpu|i\/?o) \d/iu;

export function understand(sheet: Sheet, options: ReadOptions): Table {
  const warnings = [...(sheet.grid.notes ?? [])];
  const layout = layoutOf(sheet, options.columns, warnings);
  try {
    return { ...readJobs(sheet, layout, options, warnings), warnings };
  } catch (error) {
    if (error instanceof WorkloadError) error.message += `\n${understood(sheet, layout)}`;
    throw error;
  }
}

function understood({ grid }: Sheet, { width, at, sequence }: Layout): string {
  const roles = [...[...at].map(([kind, index]) => ({ kind, at: index })), ...sequence];
  const names = Array.from({ length: width }, (_, index) => roles.find((role) => role.at === index)?.kind ?? '_');
  return `understood so far: ${grid.shape}; --columns ${names.slice(0, 30).join(',')}`;
}

function readJobs(sheet: Sheet, layout: Layout, options: ReadOptions, warnings: string[]): Omit<Table, 'warnings'> {
  const { rows, notes } = setAside(sheet, layout, warnings);
  const cells = new Cells({ ...sheet, rows }, layout, options);
  const prose = [...sheet.titles, ...notes, ...(sheet.grid.around ?? [])];
  const claims = claimsAround(sheet, layout, prose, warnings);
  warnings.push(...doubtsAboutUnits(sheet.header, cells.headings, prose));
  const jobs = new Map<string, Job>();
  const kinds = new Map<string, LockKind>();
  let work = 0;
  for (const row of rows) {
    if (jobs.size === MAX_JOBS) throw new TooManyJobs();
    if (widthOf(row) > layout.width) refuse(row, `more cells than the table's ${layout.width} columns`);
    const { number, claim } = splitPriority(cells.text(row, 'priority'), row);
    if (claim) claims.push(claim);
    const job = readJob(cells, layout, row, jobs.size, number);
    const twin = jobs.get(job.name);
    if (twin)
      refuse(row, `duplicate name '${job.name}', already used ${row.column ? 'before' : `on line ${twin.line}`}`);
    onLineOf(row, () => checkLocking(job.steps ?? [], job.period !== undefined, kinds));
    work += job.burst;
    if (Math.max(work, job.arrival + lifetimeOf(job)) > MAX_TICKS) refuse(row, TOO_LONG);
    jobs.set(job.name, job);
  }
  if (jobs.size === 0) refuse(sheet.header, 'no jobs follow the header');
  const all = [...jobs.values()];
  return {
    jobs: all,
    unit: cells.unit?.name,
    best: bestEnd(
      claims,
      all.map(({ priority }) => priority),
    ),
  };
}

/** The last rows may be totals, averages or a sentence. */
function setAside({ rows: all, header }: Sheet, layout: Layout, warnings: string[]): { rows: Row[]; notes: Row[] } {
  const rows = [...all];
  const notes: Row[] = [];
  for (let last = rows.at(-1); last && rows.length > 1 && all.length - rows.length < 4; last = rows.at(-1)) {
    const first = last.cells.find(Boolean) ?? '';
    const words = last.cells.join(' ').match(/\p{L}{2,}/gu) ?? [];
    const isSentence =
      words.length >= 4 && !last.cells.slice(1, header.cells.length).some((cell) => TIME_OR_STEPS.test(cell));
    const isSummary =
      SUMMARY_ROW.test(first) && (!first.includes(' ') || /^(grand|\w+\.? (wait|turn|resp|time))/i.test(first));
    if (!isSummary && !isSentence && !standsApart(last, rows.slice(0, -1), layout)) break;
    warnings.push(
      `${placeOf(last)}: the '${printable(first.slice(0, 30))}' row is taken for a ${isSentence || FOOT_OF_SLIDE.test(first) ? 'note' : 'summary'}, not a job`,
    );
    notes.push(...rows.splice(-1));
  }
  return { rows, notes };
}

/** Under jobs that all have names: a sum without one, or a word such as `Quantum` after P1 and P2. */
function standsApart(last: Row, jobs: readonly Row[], { at }: Layout): boolean {
  const cellOf = ({ cells }: Row, column: Column): string => cells[at.get(column) ?? -1] ?? '';
  if (jobs.length < 2 || !jobs.every((row) => cellOf(row, 'name'))) return false;
  const name = cellOf(last, 'name');
  if (name) return FOOT_OF_SLIDE.test(name) && jobs.every((row) => SERIAL_NAME.test(cellOf(row, 'name')));
  const sum = jobs.reduce((total, row) => total + Number(cellOf(row, 'burst')), 0);
  return sum > 0 && !cellOf(last, 'arrival') && Math.abs(sum - Number(cellOf(last, 'burst'))) < 1e-6;
}

function claimsAround({ header }: Sheet, layout: Layout, prose: readonly Row[], warnings: string[]): Claim[] {
  const at = layout.at.get('priority');
  if (at === undefined) return [];
  const texts = prose.map((row) => ({ row, text: row.cells.join(' ') })).filter(({ text }) => /priorit/i.test(text));
  return [{ row: header, text: header.cells[at] ?? '' }, ...texts].flatMap(({ row, text }) => {
    const claim = claimIn(text, row);
    if (!claim && speaksOfAnEnd(text))
      warnings.push(
        `${placeOf(row)}: it is not clear which end of the priorities is the highest; say best=low or best=high in the policy`,
      );
    return claim ?? [];
  });
}

function readJob(cells: Cells, layout: Layout, row: Row, index: number, priority: string): Job {
  const name = cells.text(row, 'name').normalize('NFC') || lettersFor(index);
  if (name.length > MAX_NAME_LENGTH) refuse(row, `the name is longer than ${MAX_NAME_LENGTH} characters`);
  const steps = readSteps(cells, layout, row);
  const written = cells.length(row, 'burst');
  const burst = (steps && inThousandths(timeIn(steps, 'cpu'))) ?? written ?? refuse(row, 'the job has no burst');

  if (written !== undefined && written !== burst)
    refuse(row, `the burst is ${written}, but the steps compute for ${burst}`);
  return {
    name,
    line: row.line,
    arrival: cells.time(row, 'arrival') ?? 0,
    burst,
    priority: cells.whole(row, 'priority', 0, MAX_TICKS, priority) ?? DEFAULT_PRIORITY,
    tickets: cells.whole(row, 'tickets', 1, MAX_TICKETS),
    ioEvery: cells.time(row, 'io_every') ?? 0,
    ioTime: cells.time(row, 'io_time') ?? 0,
    steps,
    period: cells.length(row, 'period'),
    deadline: cells.deadline(row),
    affinity: cells.affinity(row),
  };
}

function readSteps(cells: Cells, { at, sequence }: Layout, row: Row): Step[] | undefined {
  const inColumns = sequence.flatMap(({ kind, at }) => [
    kind,
    String(cells.time(row, kind === 'cpu' ? 'burst' : 'io', at) ?? 0),
  ]);
  const words =
    sequence.length > 0
      ? inColumns
      : cells
          .text(row, 'steps')
          .split(/\s*;\s*|,?\s+/)
          .filter(Boolean);
  const readTime = (word: string): number =>
    sequence.length > 0 ? Number(word) : (cells.time(row, 'steps', at.get('steps'), word) ?? 0);
  return words.length > 0 ? onLineOf(row, () => parseSteps(words, readTime)) : undefined;
}

function onLineOf<Result>(row: Row, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof StepsError) refuse(row, error.message);
    throw error;
  }
}

/** A to Z, then AA, as spreadsheets name their columns. */
export function lettersFor(index: number): string {
  return (index >= 26 ? lettersFor(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
