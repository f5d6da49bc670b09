// Loads a table of jobs from a file, from standard input or from the built-in examples.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { encode } from '../../abi/text.js';
import type { PolicyType } from '../../sched/policy.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { EXAMPLE_TABLES } from '../../workloads/examples/index.js';
import { isSavedTable, type SavedSettings, settingsIn } from '../../workloads/saved-settings.js';
import { readSavedSettings, readTable } from '../../workloads/saved-table.js';
import { isWorkbook, workbookGrid } from '../../workloads/spreadsheets/workbook.js';
import { checkJobCount, tableInBytes, tableInGrid } from '../../workloads/tables/read.js';
import type { ReadOptions, Table } from '../../workloads/tables/table.js';
import { prefixedError } from '../host-error.js';
import { isUsersFile, readStandardInput, readTextFile } from './input-files.js';

export const STANDARD_INPUT = '-';

export interface NamedTable extends Table {
  readonly name: string;
  /** The policy and machine that an example or a saved table runs with, unless flags say otherwise. */
  readonly suggested?: SavedSettings;
}

interface LoadOptions extends ReadOptions {
  /** The policies that a saved table may name. By default they are the built-in ones. */
  readonly policies?: readonly PolicyType[];
}

export const exampleWorkloads = (): string[] => [...EXAMPLE_TABLES.keys()];

export function exampleText(name: string): string {
  const text = EXAMPLE_TABLES.get(name);
  if (text !== undefined) return text;
  throw new Error(`${name}: no such example; the built-in workloads are ${exampleWorkloads().join(', ')}`);
}

/** An example's first line is a comment that gives its title. Settings such as `# cpus 2` may follow. */
export function exampleTable(name: string): NamedTable & { readonly title: string } {
  const text = exampleText(name);
  const title = /^# (.*)/.exec(text)?.[1] ?? '';
  return { ...readTable(text), assumptions: [], name, title, suggested: settingsIn(text) };
}

/** Reads the file of that name or, if there is none, the example. */
export async function loadTable(name: string, options: LoadOptions = {}): Promise<NamedTable> {
  const isExample = !isUsersFile(name) && EXAMPLE_TABLES.has(name);
  if (name !== STANDARD_INPUT && !isExample && !existsSync(name)) {
    throw new Error(`${name}: no such file or directory; the built-in workloads are ${exampleWorkloads().join(', ')}`);
  }
  if (isExample && !options.columns && !options.deadlines) return exampleTable(name);
  const shown = name === STANDARD_INPUT ? 'standard input' : name;
  try {
    const bytes = isExample ? encode(exampleText(name)) : await readFileOrInput(name);
    const table = isWorkbook(bytes) ? await tableInWorkbook(bytes, options) : tableInTextFile(bytes, options);
    return {
      ...table,
      name: basename(shown),
      warnings: table.warnings.map((warning) => `${shown}: warning: ${warning}`),
    };
  } catch (error) {
    throw prefixedError(shown, error);
  }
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

const readFileOrInput = (name: string): Uint8Array | Promise<Uint8Array> =>
  name === STANDARD_INPUT ? readStandardInput(checkStart) : readTextFile(name, checkStart);

/** Refuses a table with too many jobs before all of it has been read. */
function checkStart(start: Uint8Array): void {
  // The length is made even, so that no UTF-16 character is cut in half.
  if (!isWorkbook(start)) checkJobCount(decodeSavedText(start.subarray(0, start.length & ~1))?.text ?? '');
}
