// Prints pennos-sched's report as text, JSON or CSV.
import { print } from '../host/console/print.js';
import { wrapText } from '../text/width.js';
import { csvReport } from '../workloads/report/csv.js';
import { jsonReport } from '../workloads/report/json.js';
import { textReport } from '../workloads/report/text.js';
import type { Run } from '../workloads/run.js';
import { asPlainText, inColour } from './chart-colours.js';

export interface ReportOptions {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly bom?: boolean;
  readonly svg?: string;
}

export const printLines = (lines: readonly string[]): void => print(lines.map((line) => `${line}\n`));

/** `notes` gives the sentences that end a text report. It is not called for JSON or CSV, since it runs the table again. */
export async function printReport(runs: readonly Run[], options: ReportOptions, notes: () => string[]): Promise<void> {
  if (options.json) return print(jsonReport(runs));
  if (options.csv) return print(csvReport(runs, options.bom));
  const { stdout } = process;
  const paint = stdout.isTTY && stdout.hasColors(256) ? inColour : asPlainText;
  const width = stdout.columns || 80;
  const hasRange = runs.some(({ point }) => point);
  const plots = hasRange ? (await import('./sched-extras.js')).plotLines(runs, width) : [];
  printLines([
    ...textReport(runs, width, paint),
    ...notes().flatMap((note) => (runs[0]?.title ? wrapText(note, width) : note)),
    ...plots.map(paint),
  ]);
}
