// Tells the jobs under a header from what else stands there: averages, notes, questions and other tables.
// A row that seems to be a job with a mistake counts as a job, so that it is refused and not left out.

import { splitRemark, withoutMarkup } from './cells/markup.js';
import { isPriorityWord } from './cells/priorities.js';
import { holdsWork, isComment, isEmpty, isProse, isUnreadable, textOf } from './contents.js';
import { placeOf, quoted, type Row, widthOf } from './grid.js';
import type { Sheet } from './header.js';
import { columnsOf, isWork } from './headings.js';
import type { Column, Columns } from './table.js';

const SUMMARY = /^((grand )?(totals?|sum|[Σ∑])|(averages?|avg\.?|mean)( (wait|turn|resp|time).*)?):?$/i;

/** Under jobs such as P1 and P2, a row such as `Slide 12` is none. */
const CAPTION = /^((time )?(quantum|slice)|slide|page|question|exercise|problem|figure|table|chapter|lecture):?$/i;

/** These columns may hold words. */
const WORDED: Columns = [undefined, 'name', 'affinity', 'queue', 'slice'];

const wordsIn = (text: string): number => text.match(/\p{L}{2,}|=/gu)?.length ?? 0;

function isValue(cell: string): boolean {
  const { value } = splitRemark(cell);
  return isPriorityWord(value) || (holdsWork(value) && (wordsIn(value) < 2 || /\b(cpu|i\/?o)\b/i.test(value)));
}

/** What the names of a series have in common: `P#` for P1 and P2, and `A` for A and B. */
function seriesOf(name: string): string | undefined {
  if (/^\p{L}$/u.test(name)) return name === name.toUpperCase() ? 'A' : 'a';
  return /^[^\s\p{N}]* ?\p{N}+[^\s\p{L}.):]*$/u.test(name) ? name.replace(/\p{N}+/u, '#') : undefined;
}

export function jobRowsOf({ header, below }: Sheet, columns: Columns, warnings: string[]): Row[] {
  const jobs = new JobRows(columns);
  const rows = below.filter((row) => !isComment(row));
  let hasEnded = false;
  for (const [at, row] of rows.entries()) {
    const next = rows[at + 1];
    if (at > 0 && !row.cells.some(holdsWork) && columnsOf(row.cells).filter(Boolean).length > 1) {
      // A header is repeated after a page break. Any other begins another table.
      if (textOf(row) !== textOf(header) || !next || !jobs.isNextInSeries(next)) break;
    } else if (hasEnded ? jobs.isNextInSeries(row) && jobs.isComplete(row) : at === 0 || jobs.seemsAJob(row, next)) {
      jobs.add(row);
      hasEnded = false;
    } else hasEnded = true;
  }
  while (jobs.rows.length > 1 && jobs.endsInSummary()) jobs.rows.pop();
  const last = jobs.rows.at(-1);
  if (last && jobs.mayEndInSummary())
    warnings.push(
      `${placeOf(last)}: ${quoted(textOf(last))} is read as a job; if it is a total or an average, delete it`,
    );
  return jobs.rows;
}

class JobRows {
  readonly rows: Row[] = [];
  private readonly names = new Set<string>();

  constructor(private readonly columns: Columns) {}

  add(row: Row): void {
    this.rows.push(row);
    this.names.add(this.cell(row, 'name'));
  }

  /** Whether the row has a burst or steps, and no word where a number belongs. */
  isComplete(row: Row): boolean {
    const hasWork = this.columns.some((column, at) => isWork(column) && isValue(row.cells[at] ?? ''));
    return hasWork && this.fits(row) && this.valuesOf(row).every(isValue);
  }

  isNextInSeries(row: Row): boolean {
    const name = this.cell(row, 'name');
    return this.series !== undefined && seriesOf(name) === this.series && !this.names.has(name);
  }

  seemsAJob(row: Row, next: Row | undefined): boolean {
    const values = this.valuesOf(row);
    if (this.isComplete(row) || values.some(isUnreadable)) return true;
    const hasNumbersOnly = values.length > 0 && values.every(isValue);
    if (this.isNextInSeries(row)) return hasNumbersOnly || !isProse(row);
    const words = wordsIn(
      [...values.filter((cell) => !isValue(cell)), ...row.cells.slice(this.columns.length)].join(' '),
    );
    if (this.series !== undefined) return words === 0 && holdsWork(this.cell(row, 'burst') + this.cell(row, 'steps'));
    // Without a series of names, nothing shows that the jobs go on after a stray line.
    if (next && next.line <= row.line + 1 && this.isComplete(next)) return true;
    if (values.some(isValue)) return words < 2 && !isProse(row);
    return this.cell(row, 'name') !== '' && values.length > 0 && this.fits(row) && wordsIn(textOf(row)) < 4;
  }

  /** The last row says that it is no job, or it sums up the others and has gaps where they have none. */
  endsInSummary(): boolean {
    const [last, others] = [this.rows.at(-1) as Row, this.rows.slice(0, -1)];
    const name = this.cell(last, 'name');
    if (SUMMARY.test(withoutMarkup(last.cells.find(Boolean) ?? ''))) return true;
    if (others.length < 2 || !others.every((row) => this.cell(row, 'name'))) return false;
    if (!name) return !this.cell(last, 'arrival') && this.summaryIn('burst') === 'sum';
    if (seriesOf(name) || !others.every((row) => seriesOf(this.cell(row, 'name')))) return false;
    const hasGap = others.every((row) => this.valuesOf(row).length > this.valuesOf(last).length);
    return CAPTION.test(name) || (hasGap && this.summaryIn('burst') !== undefined);
  }

  /** Whether the last row may be a summary, such as `Average` in another language. */
  mayEndInSummary(): boolean {
    const last = this.rows.at(-1) as Row;
    const filled = this.columns.filter((column) => column && !WORDED.includes(column) && this.cell(last, column));
    const isNamedApart = this.columns.includes('name') && !seriesOf(this.cell(last, 'name'));
    return this.rows.length > 2 && isNamedApart && filled.every((column) => column && this.summaryIn(column));
  }

  /** Whether the last number of a column is the sum or the mean of different numbers above it. */
  private summaryIn(column: Column): 'sum' | 'mean' | undefined {
    const numbers = this.rows.map((row) => Number.parseFloat(withoutMarkup(this.cell(row, column)).replace(',', '.')));
    const last = numbers.pop() ?? 0;
    const sum = numbers.reduce((total, number) => total + number, 0);
    if (Math.abs(sum - last) < 1e-6) return 'sum';
    return new Set(numbers).size > 1 && Math.abs(sum / numbers.length - last) < 0.051 ? 'mean' : undefined;
  }

  private get series(): string | undefined {
    const [first, ...rest] = [...this.rows.slice(0, 2)].map((row) => seriesOf(this.cell(row, 'name')));
    return rest.every((series) => series === first) ? first : undefined;
  }

  private cell({ cells }: Row, column: Column): string {
    return cells[this.columns.indexOf(column)] ?? '';
  }

  private fits(row: Row): boolean {
    return widthOf(row) <= this.columns.length;
  }

  /** The filled cells where numbers belong. */
  private valuesOf({ cells }: Row): string[] {
    return cells.filter((cell, at) => !WORDED.includes(this.columns[at]) && !isEmpty(cell));
  }
}
