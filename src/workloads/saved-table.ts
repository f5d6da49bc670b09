// Writes a problem as a CSV table with its settings, and reads such a table back. docs/tables.md gives the format.

import { messageOf } from '../abi/system-error.js';
import type { Job } from '../machine/jobs.js';
import type { Problem } from './problem.js';
import { PRIORITY_HEADINGS, savedRows } from './saved-columns.js';
import { commentIn, isSavedTable, type SavedSettings, settingIn, settingLines } from './saved-settings.js';
import { type Grid, refuse, tidyCell } from './tables/grid.js';
import { checkJobCount, tableInGrid, tableInText } from './tables/read.js';
import { separatedGrid } from './tables/shapes/separated.js';
import type { ReadOptions, Table } from './tables/table.js';
import { WorkloadError } from './workload.js';

export { readSavedSettings } from './saved-settings.js';

/** As in a spreadsheet, an apostrophe before a name says that it is only text. */
const ESCAPE = "'";

/** The reader would take such a name for a comment or tidy it, or a spreadsheet would take it for a formula. */
const needsEscape = (name: string): boolean => /^['#=+@-]|^0\d+$/.test(name) || tidyCell(name) !== name;

const csvCell = (text: string): string => (/[",;|\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** Throws if the jobs are no valid table, since a file that cannot be read again must not be saved. */
export function savedText(problem: SavedSettings & Pick<Problem, 'table'>): string {
  const { jobs } = problem.table;
  const [header = [], ...rows] = savedRows(problem.table);
  // The reader may take a last job for an average, or names for headings. No more names are escaped than must be.
  let fault: string | undefined;
  for (const escapedFrom of [jobs.length, jobs.length - 1, 0]) {
    const escaped = rows.map(([name = '', ...rest], at) => [
      at >= escapedFrom || needsEscape(name) ? ESCAPE + name : name,
      ...rest,
    ]);
    const lines = [header, ...escaped].map((cells) => cells.map(csvCell).join(','));
    const text = `${[...settingLines(problem), ...lines].join('\n')}\n`;
    fault = faultOnReading(text, jobs);
    if (fault === undefined) return text;
  }
  throw new WorkloadError(`the table cannot be saved: ${fault}`);
}

function faultOnReading(text: string, jobs: readonly Job[]): string | undefined {
  try {
    const table = readTable(text);
    const isSame = (job: Job, at: number): boolean =>
      job.name.normalize('NFC') === table.jobs[at]?.name && job.burst === table.jobs[at].burst;
    return table.warnings[0] ?? (jobs.every(isSame) ? undefined : 'a name would be changed');
  } catch (error) {
    return messageOf(error).split('\n')[0];
  }
}

/** Reads a table in any text. That of a saved table may also have settings and escaped names. */
export function readTable(text: string, options: ReadOptions = {}): Table {
  if (!isSavedTable(text)) return tableInText(text, 1, options);
  checkJobCount(text);
  // The settings are blanked, because `aging=5,best=high` reads like a sentence about priorities.
  const lines = text.split(/\r\n?|\n/).map((line, at) => (at === 0 || settingIn(line, at + 1) ? '' : line));
  const header = lines.find((line) => /\w/.test(line) && commentIn(line) === undefined) ?? '';
  const separator = ([',', ';', '\t'] as const).find((each) => header.includes(each));
  const table =
    separator && lines.some((line) => /^"?'/.test(line))
      ? withEscapedNames(separatedGrid(lines, 1, separator, false), options)
      : tableInText(lines.join('\n'), 1, options);
  // The reader finds no best end if all the priorities are equal.
  const best = table.best ?? (['low', 'high'] as const).find((end) => header.includes(PRIORITY_HEADINGS[end]));
  return { ...table, best, assumptions: table.assumptions?.filter(({ about }) => about !== 'arrival') };
}

/** The reader is given a numbered name in place of each escaped one, and the real names are put back afterwards. */
function withEscapedNames(grid: Grid, options: ReadOptions): Table {
  const realNames = new Map<string, string>();
  const rows = grid.rows.map((row) => {
    const [first = '', ...rest] = row.cells;
    if (!first.startsWith(ESCAPE)) return row;
    realNames.set(ESCAPE + row.line, first.slice(1).normalize('NFC'));
    return { ...row, cells: [ESCAPE + row.line, ...rest] };
  });
  const table = tableInGrid({ ...grid, rows }, options);
  const jobs = new Map<string, Job>();
  for (const job of table.jobs) {
    const name = realNames.get(job.name) || job.name;
    const twin = jobs.get(name);
    if (twin) refuse({ line: job.line, cells: [] }, `duplicate name '${name}', already used on line ${twin.line}`);
    jobs.set(name, { ...job, name });
  }
  return { ...table, jobs: [...jobs.values()] };
}

/** Excel reads a file as UTF-8 only if it starts with a byte-order mark. */
export const withMarkForExcel = (text: string): string => (/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
