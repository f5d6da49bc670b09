// Reads the numbers in the jobs' cells, with every time in the smallest unit that the table uses.

import { toThreeDecimals } from '../../../abi/time-scale.js';
import { MAX_TICKS } from '../../workload.js';
import { isEmpty, isUnreadable } from '../contents.js';
import { quoted, type Row, refuse } from '../grid.js';
import type { Sheet } from '../header.js';
import type { Column, Columns } from '../table.js';
import { splitRemark } from './markup.js';
import { readNumber } from './numbers.js';
import { splitUnit, type Unit, unitsOfHeadings } from './units.js';

/** The columns whose units decide the table's. */
export const TIMES: Columns = [
  'arrival',
  'burst',
  'io',
  'io_every',
  'io_start',
  'io_time',
  'steps',
  'period',
  'deadline',
];

const count = (number: number): string => number.toLocaleString('en');

export class Cells {
  readonly unit: Unit | undefined;
  readonly hasSeveralUnits: boolean;
  /** By column: the unit of its heading, or else the one unit of its cells. */
  private readonly units: (Unit | undefined)[];
  private readonly hasDecimalPoint: boolean;

  constructor(
    { grid, header }: Sheet,
    readonly rows: readonly Row[],
    readonly columns: Columns,
  ) {
    const inHeadings = unitsOfHeadings(header.cells);
    const all = new Set<Unit>();
    let hasPoint = false;
    this.units = columns.map((column, at) => {
      if (!TIMES.includes(column)) return inHeadings[at];
      const values = rows.map((row) => this.valueAt(row, at));
      const inCells = new Set(values.flatMap((value) => splitUnit(value).unit ?? []));
      for (const unit of [...inCells, inHeadings[at]]) if (unit) all.add(unit);
      hasPoint ||= values.some((value) => /^\d+\.(\d{1,2}|\d{4,})$|^0\.\d+$/.test(value));
      return inHeadings[at] ?? (inCells.size === 1 ? [...inCells][0] : undefined);
    });
    this.unit = [...all].sort((a, b) => a.nanoseconds - b.nanoseconds)[0];
    this.hasSeveralUnits = all.size > 1;
    this.hasDecimalPoint = grid.hasDecimalPoint || hasPoint;
  }

  text({ cells }: Row, column: Column): string {
    return cells[this.columns.indexOf(column)] ?? '';
  }

  /** The cell without its markup and its remark. */
  valueAt({ cells }: Row, at: number): string {
    return splitRemark(cells[at] ?? '').value;
  }

  value(row: Row, column: Column): string {
    return this.valueAt(row, this.columns.indexOf(column));
  }

  isNumber(text: string): boolean {
    return typeof readNumber(splitUnit(text).number, true) === 'number';
  }

  whole(row: Row, column: Column, least: number, most: number, text = this.value(row, column)): number | undefined {
    if (isEmpty(text)) return undefined;
    const value = this.number(row, column, text, text);
    if (!Number.isInteger(value)) complain(row, column, text, 'is fractional; it must be a whole number');
    if (value < least) complain(row, column, text, `must be at least ${least}`);
    if (value > most) complain(row, column, text, `is over the limit of ${count(most)}`);
    return value;
  }

  time(row: Row, column: Column): number | undefined {
    return this.timeAt(row, this.columns.indexOf(column));
  }

  /** `text` is a part of the cell, if that holds several times. */
  timeAt(row: Row, at: number, text = this.valueAt(row, at)): number | undefined {
    const column = this.columns[at];
    if (!column || isEmpty(text)) return undefined;
    const { number, unit = this.units[at] } = splitUnit(text);
    const written = this.number(row, column, number, text);
    if (!unit && this.hasSeveralUnits && written !== 0)
      complain(row, column, text, 'has no unit, and the table has several');
    if (unit && !this.unit) complain(row, column, text, 'has a unit; give it in the heading');
    const value = unit && this.unit ? written * (unit.nanoseconds / this.unit.nanoseconds) : written;
    const converted =
      value === written ? '' : `${count(value)} ${this.unit?.name} (the table's smallest unit), which is `;
    if (value > MAX_TICKS) complain(row, column, text, `is ${converted}over the limit of ${count(MAX_TICKS)}`);
    return toThreeDecimals(value) ?? complain(row, column, text, 'has more than three decimals');
  }

  private number(row: Row, column: Column, number: string, text: string): number {
    checkReadable(row, column, text);
    const value = readNumber(number, this.hasDecimalPoint);
    return typeof value === 'number' ? value : complain(row, column, text, value);
  }
}

export function checkReadable(row: Row, column: Column, text: string): void {
  if (!isUnreadable(text)) return;
  const cause = text.startsWith('=')
    ? 'is a formula with no value; save it from a spreadsheet'
    : "is a spreadsheet's error";
  complain(row, column, text, cause);
}

export function complain(row: Row, column: Column, text: string, cause: string): never {
  refuse(row, `${column} ${quoted(text)} ${cause}`, column);
}
