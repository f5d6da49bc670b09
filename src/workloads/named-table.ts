// Reads a table of jobs with its name and its settings, from a built-in example or from the bytes of a file.

import { encode } from '../abi/text.js';
import type { PolicyType } from '../sched/policy.js';
import { decodeSavedText } from '../user/lib/saved-text.js';
import { EXAMPLE_TABLES } from './examples/index.js';
import { isSavedTable, type SavedSettings, settingsIn } from './saved-settings.js';
import { readSavedSettings, readTable } from './saved-table.js';
import { isWorkbook, workbookGrid } from './spreadsheets/workbook.js';
import { tableInBytes, tableInGrid } from './tables/read.js';
import type { ReadOptions, Table } from './tables/table.js';

export interface NamedTable extends Table {
  readonly name: string;
  /** The policy and machine that an example or a saved table runs with, unless flags say otherwise. */
  readonly suggested?: SavedSettings;
}

export interface LoadOptions extends ReadOptions {
  /** The policies that a saved table may name. By default they are the built-in ones. */
  readonly policies?: readonly PolicyType[];
}

export const exampleWorkloads = (): string[] => [...EXAMPLE_TABLES.keys()];

export function exampleText(name: string): string {
  const text = EXAMPLE_TABLES.get(name);
  if (text !== undefined) return text;
  throw new Error(`${name}: no such example; the built-in workloads are ${exampleWorkloads().join(', ')}`);
}

type ExampleTable = NamedTable & { readonly title: string };

/** The menu asks for every example each time it opens, so each is read only once. */
const examplesRead = new Map<string, ExampleTable>();

export function exampleTable(name: string): ExampleTable {
  const table = examplesRead.get(name) ?? readExample(name);
  examplesRead.set(name, table);
  return table;
}

/** An example's first line is a comment that gives its title. Settings such as `# cpus 2` may follow. */
function readExample(name: string): ExampleTable {
  const text = exampleText(name);
  const title = /^# (.*)/.exec(text)?.[1] ?? '';
  return { ...readTable(text), assumptions: [], name, title, suggested: settingsIn(text) };
}

/** An example whose columns or deadlines are overruled is read as any file is, and so suggests no settings. */
export const tableInExample = async (name: string, options: LoadOptions): Promise<NamedTable> =>
  options.columns || options.deadlines ? tableInFile(name, encode(exampleText(name)), options) : exampleTable(name);

/** Reads text or a spreadsheet. Each warning starts with `shown`, which may be the file's whole path. */
export async function tableInFile(
  name: string,
  bytes: Uint8Array,
  options: LoadOptions = {},
  shown = name,
): Promise<NamedTable> {
  const table = isWorkbook(bytes) ? await tableInWorkbook(bytes, options) : tableInTextFile(bytes, options);
  return { ...table, name, warnings: table.warnings.map((warning) => `${shown}: warning: ${warning}`) };
}

async function tableInWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const grid = await workbookGrid(bytes);
  const table = tableInGrid({ ...grid, isSpreadsheet: true }, options);
  if (!isSavedTable(grid.rows[0]?.cells[0] ?? '')) return table;
  return { ...table, warnings: ['the settings in a spreadsheet are not used; save it as CSV', ...table.warnings] };
}

function tableInTextFile(bytes: Uint8Array, options: LoadOptions): Omit<NamedTable, 'name'> {
  const decoded = decodeSavedText(bytes);
  const suggested = decoded && readSavedSettings(decoded.text, options.policies);
  if (!decoded || !suggested) return tableInBytes(bytes, options);
  const table = readTable(decoded.text, options);
  return { ...table, suggested, warnings: [...(decoded.warning ? [decoded.warning] : []), ...table.warnings] };
}
