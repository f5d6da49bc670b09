// Tells the user of each line, column and remark that was not used, and of each cell that was filled in.

import { DEFAULT_PRIORITY } from '../../abi/limits.js';
import { type Cells, TIMES } from './cells/cells.js';
import { splitRemark } from './cells/markup.js';
import { isPriorityWord } from './cells/priorities.js';
import { hasBareMin, unitsInProse, unitsOfHeadings, unknownUnitIn } from './cells/units.js';
import { isComment, isEmpty, textOf } from './contents.js';
import { placeOf, quoted, type Row } from './grid.js';
import { isResult } from './headings.js';

/** More warnings of one kind are only counted. */
const MOST_OF_A_KIND = 5;
const DEFAULTS = [
  ['arrival', 0],
  ['priority', DEFAULT_PRIORITY],
] as const;
const QUANTUM = /\b(?:quantum|time[ _]?slice|tq|q(?= ?=))\b\D{0,12}?(\d+(?:\.\d+)?)/i;

function atMostAFew(warnings: readonly string[]): string[] {
  const more = warnings.length - MOST_OF_A_KIND;
  return more > 1 ? [...warnings.slice(0, MOST_OF_A_KIND), `and so on, in ${more} more places`] : [...warnings];
}

export function unusedColumns(header: Row, { rows, columns }: Cells): string[] {
  return [...columns.keys()].flatMap((at) => {
    const heading = header.cells[at] ?? '';
    if (columns[at] || (!heading && !rows.some(({ cells }) => cells[at]))) return [];
    const what = heading ? `the column ${quoted(heading)}` : `column ${at + 1} has no heading and`;
    return `${placeOf(header)}: ${what} is not used${isResult(heading) ? '' : '; --columns can say what it is'}`;
  });
}

export function unusedRemarks({ rows, columns }: Cells): string[] {
  const warnings = rows.flatMap((row) =>
    columns.flatMap((column, at) => {
      const cell = row.cells[at] ?? '';
      const { remark } = splitRemark(cell);
      const isUsed = column === 'name' || column === 'steps' || (column === 'priority' && isPriorityWord(cell));
      return column && remark && !isUsed
        ? `${placeOf(row)}: the remark ${quoted(remark)} on the ${column} is not used`
        : [];
    }),
  );
  return atMostAFew(warnings);
}

export function emptyCells(cells: Cells): string[] {
  return DEFAULTS.filter(([column]) => cells.columns.includes(column)).flatMap(([column, value]) =>
    atMostAFew(
      cells.rows
        .filter((row) => isEmpty(cells.value(row, column)))
        .map((row) => `${placeOf(row)}: the job has no ${column}, so it is taken as ${value}`),
    ),
  );
}

export function unclearUnits(header: Row, { columns }: Cells): string[] {
  const units = unitsOfHeadings(header.cells);
  const times = header.cells.flatMap((heading, at) =>
    TIMES.includes(columns[at]) ? { heading, unit: units[at] } : [],
  );
  const areSeveral =
    new Set(times.flatMap(({ heading, unit }) => unit?.name ?? (unknownUnitIn(heading) || []))).size > 1;
  return times.flatMap(({ heading, unit }) => {
    const subject = `${placeOf(header)}: ${quoted(heading)}`;
    if (unit && hasBareMin(heading)) return `${subject} is read as minutes; if it means a minimum, leave out the min`;
    return areSeveral && unknownUnitIn(heading) ? `${subject} has no known unit, so its times are NOT converted` : [];
  });
}

/** Lines that follow one another share a warning. A comment needs none, since its writer meant it to be skipped. */
export function unusedLines(lines: readonly Row[], used: readonly Row[]): string[] {
  const groups: { first: Row; last: Row; advice: string | undefined }[] = [];
  for (const row of lines) {
    const advice = adviceOn(row);
    if (isComment(row) ? advice !== UNITS_ADVICE : !advice && used.includes(row)) continue;
    const group = groups.at(-1);
    if (group && !advice && !group.advice && !row.column && !group.last.column && row.line === group.last.line + 1)
      group.last = row;
    else groups.push({ first: row, last: row, advice });
  }
  const warnings = groups.map(({ first, last, advice }) => {
    const text = quoted(textOf(first));
    if (advice === UNITS_ADVICE) return `${placeOf(first)}: ${advice}`;
    return first === last
      ? `${placeOf(first)}: ${text} is not used${advice ? `; ${advice}` : ''}`
      : `lines ${first.line} to ${last.line} are not used, from ${text} on`;
  });
  return atMostAFew(warnings);
}

const UNITS_ADVICE = 'these units are NOT converted; put them in the headings, as in Burst (ms)';

function adviceOn(row: Row): string | undefined {
  const text = textOf(row);
  if (unitsInProse(text).length > 1) return UNITS_ADVICE;
  const quantum = QUANTUM.exec(text)?.[1];
  return quantum && `a quantum belongs in the policy, as in rr:quantum=${quantum}`;
}
