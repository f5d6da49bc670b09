// What a sheet holds, whichever format it came from. Only filled cells are kept, so a far one costs nothing extra.

import { SPARE_ROWS, tidyCell } from '../tables/grid.js';
import { MAX_JOBS, TooManyJobs, WorkloadError } from '../workload.js';

const MAX_CELLS = 500_000;
/** Many cells can share one stored text, so the size of the file does not limit this. */
const MAX_CHARACTERS = 16_000_000;
const LAST_COLUMN = 16_384;

/** One of a workbook's sheets, which may not have been read yet. */
export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  isEmpty(): boolean;
  read(): Sheet;
}

/** Rows and columns count from 1, and a range includes both its ends. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export class Sheet {
  /** The text of each filled cell, by row and then by column. */
  readonly rows = new Map<number, Map<number, string>>();
  readonly merges: Range[] = [];
  readonly hiddenRows = new Set<number>();
  private readonly hiddenColumns = new Uint8Array(LAST_COLUMN + 1);
  /** Whether there are comments, text boxes, charts or pictures. */
  hasDrawings = false;
  /** A sheet without a digit cannot hold jobs. */
  hasDigit = false;
  private cellCount = 0;
  private characterCount = 0;

  set(row: number, column: number, written: string): void {
    this.characterCount += written.length;
    if (this.characterCount > MAX_CHARACTERS)
      throw new WorkloadError(`the sheet has over ${MAX_CHARACTERS / 1e6} million characters; save the table alone`);
    checkCellCount(++this.cellCount);
    const text = tidyCell(written);
    if (!text) return;
    const cells = this.rows.get(row) ?? new Map<number, string>();
    this.rows.set(row, cells.set(column, text));
    if (Math.max(this.rows.size, cells.size) > MAX_JOBS + SPARE_ROWS) throw new TooManyJobs();
    this.hasDigit ||= /\p{Nd}/u.test(text);
  }

  merge(range: Range): void {
    checkCellCount(this.merges.push(range));
  }

  hideColumns(first: number, last: number): void {
    this.hiddenColumns.fill(1, first, last + 1);
  }

  isColumnHidden(column: number): boolean {
    return this.hiddenColumns[column] === 1;
  }
}

export function checkCellCount(count: number): void {
  if (count > MAX_CELLS)
    throw new WorkloadError(`the sheet has over ${MAX_CELLS.toLocaleString('en')} cells; save the table alone`);
}
