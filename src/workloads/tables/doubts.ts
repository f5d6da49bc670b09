// What a table may mean otherwise than it is read. These are warnings, since tables that opened once must still open.

import { printable } from '../../abi/text.js';
import type { Row } from './grid.js';
import { placeOf } from './grid.js';
import { unitIn, unitsInProse, unknownUnitIn } from './units.js';

/** `headings` are those of the columns of times, and `prose` the lines around the table. */
export function doubtsAboutUnits(header: Row, headings: readonly string[], prose: readonly Row[]): string[] {
  const named = new Set(headings.flatMap((heading) => unitIn(heading)?.name ?? (unknownUnitIn(heading) || [])));
  const unknown = named.size > 1 ? headings.filter(unknownUnitIn) : [];
  const told = headings.every(unitIn) ? [] : prose.filter(({ cells }) => unitsInProse(cells.join(' ')).length > 1);
  return [
    ...unknown.map(
      (heading) => `${placeOf(header)}: '${printable(heading)}' has no known unit, so its times are NOT converted`,
    ),
    ...told.map((row) => `${placeOf(row)}: these units are NOT converted; put them in the headings, as in Burst (ms)`),
  ];
}
