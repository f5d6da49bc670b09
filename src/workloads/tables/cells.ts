// Reads the cells of a sheet's jobs, with every time in the smallest unit that the sheet uses.

import { parseCpuList } from '../../abi/cpu-list.js';
import { inThousandths } from '../../abi/time-scale.js';
import { MAX_TICKS } from '../workload.js';
import type { Row } from './grid.js';
import { refuse } from './grid.js';
import type { Sheet } from './header.js';
import { isAbsolute } from './headings.js';
import type { Layout } from './layout.js';
import { readNumber } from './numbers.js';
import type { Column, ReadOptions } from './table.js';
import type { Unit } from './units.js';
import { splitUnit, unitIn } from './units.js';

const TIMES: readonly Column[] = ['arrival', 'burst', 'io_every', 'io_time', 'steps', 'period', 'deadline'];

const isEmpty = (cell: string): boolean => /^[-–—]*$/.test(cell);

export class Cells {
  readonly unit: Unit | undefined;
  private readonly hasDecimalPoint: boolean;
  /** By column: the unit of its heading, or else the one unit of its cells. */
  private readonly units = new Map<number, Unit | undefined>();
  private readonly isMixed: boolean;
  private readonly hasAbsoluteDeadlines: boolean;
  /** The headings of the columns of times. */
  readonly headings: readonly string[];

  constructor(
    { grid, header, rows }: Sheet,
    private readonly layout: Layout,
    { deadlines }: ReadOptions,
  ) {
    const timed = [...TIMES.flatMap((column) => layout.at.get(column) ?? []), ...layout.sequence.map(({ at }) => at)];
    this.headings = timed.map((at) => header.cells[at] ?? '');
    const all = new Set<Unit>();
    for (const at of timed) {
      const inCells = new Set(rows.flatMap(({ cells }) => splitUnit(cells[at] ?? '').unit ?? []));
      const inHeading = unitIn(header.cells[at] ?? '');
      this.units.set(at, inHeading ?? (inCells.size === 1 ? [...inCells][0] : undefined));
      for (const unit of [...inCells, inHeading]) if (unit) all.add(unit);
    }
    this.unit = [...all].sort((a, b) => a.nanoseconds - b.nanoseconds)[0];
    this.isMixed = all.size > 1;
    this.hasAbsoluteDeadlines = deadlines
      ? deadlines === 'absolute'
      : isAbsolute(header.cells[layout.at.get('deadline') ?? -1] ?? '');
    const hasPoint = (cell: string): boolean => /^\d+\.(\d{1,2}|\d{4,})$|^0\.\d+$/.test(cell);
    this.hasDecimalPoint =
      grid.hasDecimalPoint || rows.some(({ cells }) => timed.some((at) => hasPoint(cells[at] ?? '')));
  }

  text(row: Row, column: Column): string {
    return row.cells[this.layout.at.get(column) ?? -1] ?? '';
  }

  whole(row: Row, column: Column, least: number, most: number, text = this.text(row, column)): number | undefined {
    if (isEmpty(text)) return undefined;
    const value = this.number(row, column, text, text);
    if (!Number.isInteger(value)) this.complain(row, column, text, 'is fractional; it must be a whole number');
    if (value < least) this.complain(row, column, text, `must be at least ${least}`);
    if (value > most) this.complain(row, column, text, `is over the limit of ${most.toLocaleString('en')}`);
    return value;
  }

  time(
    row: Row,
    column: Column,
    at = this.layout.at.get(column) ?? -1,
    text = row.cells[at] ?? '',
  ): number | undefined {
    if (isEmpty(text)) return undefined;
    const { number, unit = this.units.get(at) } = splitUnit(text);
    const written = this.number(row, column, number, text);
    if (!unit && this.isMixed && written !== 0)
      this.complain(row, column, text, 'has no unit, and the table has several');
    if (unit && !this.unit) this.complain(row, column, text, 'has a unit; give it in the heading');
    const value = unit && this.unit ? written * (unit.nanoseconds / this.unit.nanoseconds) : written;
    if (value > MAX_TICKS) this.complain(row, column, text, `is over the limit of ${MAX_TICKS.toLocaleString('en')}`);
    return inThousandths(value) ?? this.complain(row, column, text, 'has more than three decimals');
  }

  /** A time that cannot be 0. */
  length(row: Row, column: Column): number | undefined {
    const time = this.time(row, column);
    return time === 0 ? this.complain(row, column, this.text(row, column), 'must be above 0') : time;
  }

  /** It counts from the arrival, however the table gives it. */
  deadline(row: Row): number | undefined {
    const written = this.length(row, 'deadline');
    if (written === undefined || !this.hasAbsoluteDeadlines) return written;
    const length = inThousandths(written - (this.time(row, 'arrival') ?? 0)) ?? 0;
    return length > 0 ? length : this.complain(row, 'deadline', this.text(row, 'deadline'), 'is not after the arrival');
  }

  affinity(row: Row): number[] | undefined {
    const text = this.text(row, 'affinity');
    if (isEmpty(text) || /^(all|any|\*)$/i.test(text)) return undefined;
    return parseCpuList(text) ?? this.complain(row, 'affinity', text, 'is no list of CPUs such as 0 2 or 0-3');
  }

  private number(row: Row, column: Column, number: string, text: string): number {
    const value = readNumber(number, this.hasDecimalPoint);
    return typeof value === 'number' ? value : this.complain(row, column, text, value);
  }

  private complain(row: Row, column: Column, text: string, cause: string): never {
    refuse(row, `${column} '${text.slice(0, 40)}' ${cause}`);
  }
}
