// Says what a text holds besides its table of jobs, which would be lost if a saved table took its place.

import { commentIn, isSavedTable, settingIn } from './saved-settings.js';
import { readTable } from './saved-table.js';
import { isProse } from './tables/contents.js';
import { quoted } from './tables/grid.js';
import type { Table } from './tables/table.js';
import { WorkloadError } from './workload.js';

/** Describes the text, as in `not a table of jobs`. Returns undefined if it is a table and nothing else. */
export function whyNotOnlyATable(text: string): string | undefined {
  let table: Table;
  try {
    table = readTable(text);
  } catch (error) {
    if (error instanceof WorkloadError) return 'not a table of jobs that PennOS can read';
    throw error;
  }
  const isSaved = isSavedTable(text);
  const jobLines = new Set(table.jobs.map(({ line }) => line));
  const others = text
    .split('\n')
    .map((content, at) => ({ content, line: at + 1 }))
    .filter(({ content, line }) => /[\p{L}\p{N}]/u.test(content) && !jobLines.has(line))
    .filter(({ content, line }) => !(isSaved && (line === 1 || isSetting(content))));
  // The header is the last line above the jobs. The reader skips comments, and sentences about priorities, in silence.
  const header = others.findLast(
    ({ content, line }) =>
      line < (table.jobs[0]?.line ?? 0) && commentIn(content) === undefined && !isProse({ line, cells: [content] }),
  );
  const other = others.find((each) => each !== header);
  if (other) return `a table with more than its jobs (line ${other.line}: ${quoted(other.content)})`;
  const [warning] = table.warnings;
  return warning && `a table with more than its jobs (${warning.replace(/; .*/, '')})`;
}

/** A note such as `# policy to be chosen` is no setting. One word may name a policy that is not loaded now. */
function isSetting(line: string): boolean {
  const setting = settingIn(line, 1);
  if (!setting) return false;
  const value = setting.value.replace(/\s*=\s*/g, '=');
  return value.split(/\s+/).every((word, at) => at === 0 || word.includes('='));
}
