// Finds the table in a saved spreadsheet: its header line, its separator and its rows.
import { CsvError, parse } from 'csv-parse/sync';
import { printable } from '../abi/text.js';
import { columnOf } from './columns.js';
import { MAX_JOBS, TooManyJobs, WorkloadError } from './workload.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly separator: string;
  readonly header: Row;
  readonly rows: readonly Row[];
}

const SEPARATORS = [',', ';', '\t', '|', ' '];
const MAX_TITLE_LINES = 100;

export function readSheet(text: string, linesBefore: number): Sheet {
  const lines = text.split('\n');
  const candidates = lines.slice(0, MAX_TITLE_LINES).flatMap((line, index) =>
    SEPARATORS.map((separator) => {
      const columns = splitHeader(line, separator).map(columnOf);
      const known = columns.filter(Boolean).length;
      // Any sentence splits at its spaces, so there every word must be a column.
      return {
        index,
        separator,
        known: separator === ' ' && known < columns.length ? 0 : known,
        hasBurst: columns.includes('burst'),
      };
    }),
  );
  const [best] = candidates
    .filter(({ known }) => known > 0)
    .sort((a, b) => b.known - a.known || +b.hasBurst - +a.hasBurst);
  if (!best?.hasBurst) throw new WorkloadError(missingBurst(lines, best?.index));
  const [header, ...rows] = parseRows(lines.slice(best.index), best.separator, linesBefore + best.index);
  if (!header) throw new WorkloadError(missingBurst(lines, best.index));
  return { separator: best.separator, header, rows: rows.filter(holdsData) };
}

function missingBurst(lines: readonly string[], headerIndex = lines.findIndex((line) => line.trim())): string {
  if (headerIndex < 0) return 'the file is empty; it needs a header such as name,arrival,burst';
  const header = printable((lines[headerIndex] ?? '').slice(0, 60));
  return `line ${headerIndex + 1}: the burst column is missing from '${header}'; a header looks like name,arrival,burst`;
}

function splitHeader(line: string, separator: string): readonly string[] {
  try {
    return parseRows([line], separator, 0)[0]?.cells ?? [];
  } catch {
    return [];
  }
}

function parseRows(lines: readonly string[], separator: string, linesBefore: number): Row[] {
  const tidy = separator === ' ' ? lines.map((line) => line.trim().replace(/\s+/g, ' ')) : lines;
  const rows: Row[] = [];
  let withData = 0;
  try {
    parse(tidy.join('\n'), {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: separator === ',' || separator === ';' || separator === '|',
      on_record(cells: string[], { lines: line }) {
        const row = { line: linesBefore + line, cells: cells.map(tidyCell) };
        // Besides its jobs, a table has a header and up to two rows of totals.
        if (holdsData(row) && ++withData > MAX_JOBS + 3) throw new TooManyJobs(row.line);
        rows.push(row);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new WorkloadError(
      `line ${(rows.at(-1)?.line ?? linesBefore) + 1}: a quote is not closed, or has text after it`,
    );
  }
  return rows;
}

/** Spreadsheets mark a cell as text with ="…", and web pages leave invisible characters behind. */
const tidyCell = (cell: string): string =>
  cell
    .replace(/[\u200b\u2060]/g, '')
    .trim()
    .replace(/^="(.*)"$/, '$1');

/** Not an empty row, the rule under a header, Markdown's code fence, or a comment. */
function holdsData({ cells }: Row): boolean {
  const isComment =
    /^#(\s|$)/.test(cells[0] ?? '') || (cells[0]?.startsWith('#') && cells.slice(1).every((cell) => !cell));
  return !isComment && !cells.every((cell) => /^(:?[-=]{2,}:?|```)?$/.test(cell));
}
