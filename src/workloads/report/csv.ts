// Writes the CSV report, which has a row for each policy and job.
import { printable } from '../../abi/text.js';
import { jobFiguresOf } from '../figures/meter.js';
import type { Run } from '../run.js';

/** Excel reads a file as UTF-8 only if it starts with a byte-order mark. */
export function* csvReport(runs: readonly Run[], hasByteOrderMark = false): Generator<string> {
  if (hasByteOrderMark) yield '\ufeff';
  const figures = jobFiguresOf(runs[0]);
  const hasTitles = runs.some(({ title }) => title !== undefined);
  yield `policy,name,${figures.join(',')}${hasTitles ? ',title' : ''}\n`;
  for (const { policy, title = policy, jobResults } of runs) {
    const end = hasTitles ? `,${cell(title)}\n` : '\n';
    for (const job of jobResults)
      yield [cell(policy), cell(job.name), ...figures.map((key) => job[key])].join(',') + end;
  }
}

/** The apostrophe keeps a spreadsheet from taking a name for a formula. */
function cell(name: string): string {
  const text = printable(name).replace(/^(?=[=+\-@＝＋－＠])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
