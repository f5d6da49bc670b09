// Defines a draft: a problem as the editor holds it. Every cell and setting is the text that was typed, right or wrong.

import type { PolicyType } from '../../sched/policy.js';
import type { PriorityEnd } from '../../sched/settings/conventions.js';
import type { Problem } from '../problem.js';
import { savedRows } from '../saved-columns.js';
import { isSavedTable } from '../saved-settings.js';
import { readTable } from '../saved-table.js';
import { ColumnsError } from '../tables/columns-error.js';
import { columnOf } from '../tables/headings.js';
import type { Columns, Table } from '../tables/table.js';
import { notesOn, type PastedColumn, pastedColumns } from './pasted.js';
import { settingsOf } from './setting-texts.js';

export interface Draft {
  /** A column that is `undefined` is not used. */
  readonly columns: Columns;
  /** What a pasted table called each column, or ''. A unit in a heading applies to its column. */
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly unit?: string;
  readonly best?: PriorityEnd;
  /** The keys are such as `policy`, `policy.quantum`, `versus.1`, `switch-cost` and `until`. A missing one is the default. */
  readonly settings: Readonly<Record<string, string>>;
}

export type Place = { readonly row: number; readonly column: number } | { readonly setting: string };

/** The row of a place in the header. */
export const HEADER = -1;

interface Pasted {
  readonly draft: Draft;
  /** What was assumed or left out, as sentences. */
  readonly notes: string[];
}

export const STARTER_DRAFT: Draft = {
  columns: ['name', 'arrival', 'burst'],
  headings: ['', '', ''],
  rows: [
    ['A', '0', '5'],
    ['B', '1', '3'],
    ['C', '2', '8'],
  ],
  settings: { policy: 'rr' },
};

/** The columns that a saved table has, and the arrivals even if they are all 0. */
function columnsNeededBy(table: Table): PastedColumn[] {
  const [header = [], ...rows] = savedRows(table);
  const columns = header.map((heading, at) => ({
    column: columnOf(heading),
    heading: '',
    cells: rows.map((row) => row[at] ?? ''),
  }));
  if (columns.some(({ column }) => column === 'arrival')) return columns;
  return columns.toSpliced(1, 0, { column: 'arrival', heading: '', cells: rows.map(() => '0') });
}

function draftOfColumns(columns: readonly PastedColumn[], table: Table, settings: Draft['settings']): Draft {
  return {
    columns: columns.map(({ column }) => column),
    headings: columns.map(({ heading }) => heading),
    rows: table.jobs.map((_, row) => columns.map(({ cells }) => cells[row] ?? '')),
    unit: table.unit,
    best: table.best,
    settings,
  };
}

export const draftOf = (problem: Problem, policies?: readonly PolicyType[]): Draft =>
  draftOfColumns(columnsNeededBy(problem.table), problem.table, settingsOf(problem, policies));

/** Reads a pasted table as a file is read. Throws a WorkloadError, unless only its columns are not understood. */
export function draftOfText(text: string, old: Draft): Pasted {
  // A terminal sends a pasted line break as a carriage return.
  const lines = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  try {
    const table = readTable(lines);
    const needed = columnsNeededBy(table);
    const columns = isSavedTable(lines) ? needed : pastedColumns(lines, needed);
    return { draft: draftOfColumns(columns, table, old.settings), notes: notesOn(table) };
  } catch (error) {
    if (error instanceof ColumnsError) return draftOfColumnsError(error, old);
    throw error;
  }
}

/** The cells of a table whose columns were not understood, so that the user can say what each column is. */
export function draftOfColumnsError({ columns, headings, cells, names, warnings }: ColumnsError, old: Draft): Pasted {
  const hasNames = names.some(Boolean) && !columns.includes('name');
  const rowOf = (name: string, row: readonly string[]): string[] => [
    ...(hasNames ? [name] : []),
    ...columns.map((_, at) => row[at] ?? ''),
  ];
  return {
    draft: {
      columns: hasNames ? ['name', ...columns] : columns,
      headings: rowOf('', headings),
      rows: cells.map((row, at) => rowOf(names[at] ?? '', row)),
      settings: old.settings,
    },
    notes: ['The columns were not all understood. Say in the header what each one is.', ...notesOn({ warnings })],
  };
}
