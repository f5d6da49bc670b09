// What each column of a sheet holds.

import { printable } from '../../abi/text.js';
import { placeOf, refuse } from './grid.js';
import type { Sheet } from './header.js';
import { columnOf, isResult, usualColumnOf } from './headings.js';
import type { Column } from './table.js';

export interface Layout {
  readonly width: number;
  readonly at: ReadonlyMap<Column, number>;
  /** The CPU and I/O columns in their order, if the table has several. */
  readonly sequence: readonly { readonly kind: 'cpu' | 'io'; readonly at: number }[];
}

export function layoutOf(
  { header, rows }: Sheet,
  given: readonly (Column | undefined)[] | undefined,
  warnings: string[],
): Layout {
  const headings = header.cells;
  const columns = given ?? columnsOf(headings);
  const sequence = sequenceOf(columns, given ? undefined : headings);
  const at = new Map<Column, number>();
  const unused = (index: number): void => {
    const advice = isResult(headings[index] ?? '') ? '' : '; --columns can say what it is';
    if (!given)
      warnings.push(`${placeOf(header)}: the column '${printable(headings[index] ?? '')}' is not used${advice}`);
  };
  for (const [index, column] of columns.entries()) {
    if (sequence.some((step) => step.at === index)) continue;
    const earlier = column && at.get(column);
    if (!column || column === 'io') {
      if (headings[index]) unused(index);
      else if (!given && rows.some(({ cells }) => cells[index]))
        warnings.push(
          `${placeOf(header)}: column ${index + 1} has no heading and is not used; --columns can say what it is`,
        );
    } else if (earlier === undefined) at.set(column, index);
    else if (given) refuse(header, `--columns has ${column} twice`);
    else if (column !== 'name')
      refuse(
        header,
        `'${headings[earlier]}' and '${headings[index]}' are both the ${column} column; --columns can skip one`,
      );
    else if (/name/i.test(headings[index] ?? '')) {
      // Of `PID` and `Name`, people mean the name.
      unused(earlier);
      at.set(column, index);
    } else unused(index);
  }
  if (at.has('io_every') !== at.has('io_time')) {
    const [has, lacks] = at.has('io_time') ? ['io_time', 'io_every'] : ['io_every', 'io_time'];
    refuse(header, `${has} needs an ${lacks} column too; for one I/O after the burst, call it io in --columns`);
  }
  if (at.has('steps') && (at.has('io_every') || sequence.length > 0))
    refuse(header, 'steps say all that a job does, so there can be no I/O column');
  if (sequence.length === 2)
    warnings.push(`${placeOf(header)}: the CPU and the I/O column are read as two steps, in their order`);
  return { width: columns.length, at, sequence };
}

function columnsOf(headings: readonly string[]): (Column | undefined)[] {
  const usual = headings.map(usualColumnOf);
  return headings.map((heading, index) => {
    const loose = columnOf(heading);
    return usual[index] ?? (usual.includes(loose) ? undefined : loose);
  });
}

/** `CPU1, IO, CPU2`. Two bursts with nothing between them are steps only if they are numbered. */
function sequenceOf(
  columns: readonly (Column | undefined)[],
  headings: readonly string[] | undefined,
): Layout['sequence'] {
  if (columns.includes('io_every')) return [];
  const count = (column: Column): number => columns.filter((each) => each === column).length;
  const isNumbered = columns.every((column, at) => column !== 'burst' || /\d/.test(headings?.[at] ?? '1'));
  const isSequence = count('io') > 0 || (count('burst') > 1 && (count('io_time') > 0 || isNumbered));
  const steps = columns.flatMap((column, at): Layout['sequence'] => {
    if (column === 'burst') return [{ kind: 'cpu', at }];
    return column === 'io' || column === 'io_time' ? [{ kind: 'io', at }] : [];
  });
  const hasTwins = steps.some(({ kind }, at) => kind === 'cpu' && steps[at + 1]?.kind === 'cpu');
  return isSequence && (isNumbered || !hasTwins) ? steps : [];
}
