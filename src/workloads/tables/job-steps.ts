// Reads what a job does, in each of the ways that tables say more than one burst.

import { parseSteps, type Step } from '../../abi/steps.js';
import { toThreeDecimals } from '../../abi/time-scale.js';
import { type Cells, checkReadable, complain } from './cells/cells.js';
import { isEmpty } from './contents.js';
import type { Row } from './grid.js';
import { type Layout, stepColumnsOf } from './layout.js';

export interface StepsReader {
  /** Returns nothing for a job that is one plain burst. */
  read(row: Row): Step[] | undefined;
  /** What had to be assumed, as a sentence. */
  readonly assumption?: string;
}

type Timed = readonly [kind: 'cpu' | 'io', time: number | undefined];

const stepsOf = (timed: readonly Timed[]): Step[] =>
  parseSteps(
    timed.flatMap(([kind, time = 0]) => [kind, String(time)]),
    Number,
  );

export function stepsReader(cells: Cells, layout: Layout): StepsReader {
  const { columns } = layout;
  const inColumns = stepColumnsOf(layout);
  const burst = columns.indexOf('burst');
  const io = columns.indexOf('io');
  if (columns.includes('steps')) return { read: (row) => writtenSteps(cells, row, 'steps') };
  const hasSteps = (row: Row): boolean => /^(cpu|i\/?o) \d/i.test(cells.text(row, 'burst'));
  if (inColumns.length === 0 && !columns.some((column) => column?.startsWith('io')) && cells.rows.some(hasSteps))
    return { read: (row) => (hasSteps(row) ? writtenSteps(cells, row, 'burst') : undefined) };
  if (columns.includes('io_start'))
    return {
      read: (row) => withOneIo(cells, row),
      assumption: "An I/O's start counts the job's own CPU time; a steps column can say otherwise.",
    };
  const canBeLists = !columns.includes('io_every') && (inColumns.length === 0 || (inColumns.length === 2 && io >= 0));
  const split = canBeLists ? listSplitter(cells, burst) : undefined;
  if (split) {
    const timesIn = (row: Row, at: number): (number | undefined)[] =>
      split(cells.valueAt(row, at)).map((text) => cells.timeAt(row, at, text));
    if (io >= 0) return { read: (row) => interleaved(cells, row, timesIn(row, burst), timesIn(row, io)) };
    return {
      read: (row) => stepsOf(timesIn(row, burst).map((time, index) => [index % 2 === 0 ? 'cpu' : 'io', time])),
      assumption: 'A list of bursts is read as CPU, I/O, CPU and so on; a steps column can say otherwise.',
    };
  }
  if (inColumns.length === 0) return { read: () => undefined };
  return {
    read: (row) => stepsOf(inColumns.map((at) => [columns[at] === 'burst' ? 'cpu' : 'io', cells.timeAt(row, at)])),
    assumption:
      inColumns.length === 2
        ? 'The CPU and the I/O column are read as two steps, in their order; --columns can skip the I/O.'
        : undefined,
  };
}

/** Reads steps that are written out, as in `cpu 1 io 5 cpu 3`. */
function writtenSteps(cells: Cells, row: Row, column: 'steps' | 'burst'): Step[] | undefined {
  const text = cells.text(row, column).replace(/^`(.*)`$/, '$1');
  checkReadable(row, column, text);
  const words = text.split(/\s*;\s*|,?\s+/).filter(Boolean);
  const at = cells.columns.indexOf(column);
  return words.length > 0 ? parseSteps(words, (word) => cells.timeAt(row, at, word) ?? 0) : undefined;
}

/** The burst is cut in two where the I/O starts. */
function withOneIo(cells: Cells, row: Row): Step[] | undefined {
  const [burst, length] = [cells.time(row, 'burst'), cells.time(row, 'io_time')];
  if (!burst || !length) return undefined;
  const start = cells.time(row, 'io_start');
  if (start === undefined || start > burst)
    complain(row, 'io_start', cells.value(row, 'io_start'), `must be a time from 0 to the burst, ${burst}`);
  return stepsOf([
    ['cpu', start],
    ['io', length],
    ['cpu', toThreeDecimals(burst - start)],
  ]);
}

/** If the column holds lists such as `2, 4, 1` or `[2; 4; 1]`, returns the function that splits them. */
function listSplitter(cells: Cells, at: number): ((text: string) => string[]) | undefined {
  const values = cells.rows.map((row) => cells.valueAt(row, at));
  // Beside another separator, a comma with no blank after it is a decimal mark.
  const separator = values.some((text) => /\d\s*(;|→|->)|\d\s+\d/.test(text))
    ? /\s*(?:;|→|->|,\s)\s*|\s+(?=\d)/
    : /\s*,\s*/;
  const split = (text: string): string[] =>
    isEmpty(text) ? [] : text.replace(/^[([{]\s*(.*?)\s*[)\]}]$/, '$1').split(separator);
  const isList = (text: string): boolean =>
    !cells.isNumber(text) && split(text).length > 1 && split(text).every((part) => cells.isNumber(part));
  return values.some(isList) ? split : undefined;
}

/** A list of CPU bursts, and one of the I/O between them. A single I/O time stands for all. */
function interleaved(cells: Cells, row: Row, bursts: (number | undefined)[], waits: (number | undefined)[]): Step[] {
  const between = waits.length === 1 && bursts.length > 2 ? bursts.slice(1).map(() => waits[0]) : waits;
  if (between.length > bursts.length || between.length < bursts.length - 1)
    complain(row, 'io', cells.value(row, 'io'), `does not fit between ${bursts.length} CPU bursts`);
  return stepsOf(
    bursts.flatMap((burst, index): Timed[] => [
      ['cpu', burst],
      ['io', between[index]],
    ]),
  );
}
