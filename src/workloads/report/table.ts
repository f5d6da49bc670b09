// Formats the names, numbers and aligned tables of a text report.
import stringWidth from 'string-width';
import { printable } from '../../abi/text.js';
import type { Run } from '../run.js';
import { isPeriodic } from '../workload.js';

export const padEnd = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - stringWidth(text)));

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, stringWidth(text)), 0);

/** Aligns the first column, of names, on the left, and the others on the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => widest(rows.map((row) => row[column] ?? '')));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? padEnd(cell, widths[0] ?? 0) : cell.padStart(widths[column] ?? 0)))
      .join('  ')
      .trimEnd(),
  );
}

export const unitOf = (run: Run | undefined): string => run?.unit ?? (run?.ticksAUnit === 1 ? 'ticks' : 'units');

const MAX_LABEL = 24;

export function shorten(name: string): string {
  const characters = [...printable(name)];
  return characters.length > MAX_LABEL ? `${characters.slice(0, MAX_LABEL - 1).join('')}…` : characters.join('');
}

export const twoPlaces = (average: number): string => (Number.isNaN(average) ? '-' : average.toFixed(2));
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
export const rate = (throughput: number): string => throughput.toPrecision(3);

/** What a run is called in a comparison. */
export const titleOf = ({ title, policy }: Run): string => printable(title ?? policy);

/** The policy of runs that differ only in their machine, whose titles leave it out. */
export function sharedPolicy(runs: readonly Run[]): string | undefined {
  const [first] = runs;
  const isShared = runs.every(
    ({ spec, title }) => spec.text === first?.spec.text && title?.startsWith(spec.type.name) === false,
  );
  return isShared ? first?.spec.text : undefined;
}

/** False if some jobs wait for ever. A periodic run is cut off at a set time, so waiting then proves nothing. */
export const allJobsCanEnd = ({ stuck, tasks }: Run): boolean => stuck.length === 0 || isPeriodic(tasks);

export const leavesJobsOut = ({ taskResults }: Run): boolean =>
  taskResults.some(({ completed, releases }) => completed < releases);

export const INCOMPLETE_NOTE = 'The averages leave out the jobs that were not complete at the end.';
