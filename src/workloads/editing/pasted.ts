// Keeps what a pasted table has beside its jobs: its headings, the columns that were not used, and the reader's notes.

import { unitIn } from '../tables/cells/units.js';
import { findSheet } from '../tables/header.js';
import { deadlinesIn, isResult } from '../tables/headings.js';
import { jobRowsOf } from '../tables/job-rows.js';
import { layoutOf } from '../tables/layout.js';
import { gridsOf } from '../tables/shapes/choose.js';
import type { Column, Table } from '../tables/table.js';

export interface PastedColumn {
  readonly column: Column | undefined;
  readonly heading: string;
  readonly cells: readonly string[];
}

/** `read` are the columns that the reader made of the text. The unused ones are added, so that the user can name them. */
export function pastedColumns(text: string, read: readonly PastedColumn[]): readonly PastedColumn[] {
  const [grid] = gridsOf(text.replace(/^```\w*$/gm, ''), 1, undefined);
  const sheet = grid && findSheet(grid, undefined);
  if (!sheet) return read;
  const { columns } = layoutOf(sheet, undefined);
  const rows = jobRowsOf(sheet, columns, []);
  const unused = columns.flatMap((column, at) => {
    const heading = sheet.header.cells[at] ?? '';
    const cells = rows.map((row) => row.cells[at] ?? '');
    return column || isResult(heading) || !cells.some(Boolean) ? [] : { column, heading, cells };
  });
  // An unused column may turn out to be the names or the arrivals, so these are not made up beside it.
  const isMadeUp = ({ column }: PastedColumn): boolean =>
    !columns.includes(column) && (column === 'arrival' || (column === 'name' && !rows.some(({ name }) => name)));
  const headed = read
    .filter((each) => unused.length === 0 || !isMadeUp(each))
    .map((each) => {
      const heading = sheet.header.cells[columns.indexOf(each.column)] ?? '';
      // The cells are converted already, so a heading that would convert them again is dropped.
      return unitIn(heading) || deadlinesIn(heading) ? each : { ...each, heading };
    });
  return [...headed, ...unused];
}

/** The reader's advice names flags. Each is replaced by what to do in the editor. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/--columns can say what it is/, 'name it in the header to use it'],
  [/--columns can name a column of arrivals/, 'a column of arrivals can say otherwise'],
  [/--columns can say otherwise/, 'the header can say otherwise'],
  [/--columns can skip the I\/O/, 'the steps column shows them'],
  [/--deadlines absolute counts them from 0/, "the heading 'absolute deadline' counts them from 0"],
  [/best=high in the policy/, "the policy's setting best"],
  [/a quantum belongs in the policy, as in .*/, 'set the quantum under Policy'],
  [/^(line|column) \d+: (?=the column|column \d)/, ''],
];

export const withEditorAdvice = (note: string): string =>
  ADVICE.reduce((reworded, [old, advice]) => reworded.replace(old, advice), note);

export function notesOn({ warnings, assumptions = [] }: Pick<Table, 'warnings' | 'assumptions'>): string[] {
  return [...warnings, ...assumptions.map(({ text }) => text)].map((note) => {
    const text = withEditorAdvice(note);
    return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith('.') ? '' : '.');
  });
}
