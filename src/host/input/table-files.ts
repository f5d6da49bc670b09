// Loads a table of jobs from a file, from standard input or from the built-in examples.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { encode } from '../../abi/text.js';
import { SETUP_KEYS, type Setup, setupFlagName, setupIn } from '../../sched/settings/setup.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { EXAMPLE_TABLES } from '../../workloads/examples/index.js';
import { isWorkbook, workbookGrid } from '../../workloads/spreadsheets/workbook.js';
import { checkJobCount, tableInBytes, tableInGrid } from '../../workloads/tables/read.js';
import type { ReadOptions, Table } from '../../workloads/tables/table.js';
import { prefixedError } from '../host-error.js';
import { isUsersFile, readStandardInput, readTextFile } from './input-files.js';

export const STANDARD_INPUT = '-';

export interface NamedTable extends Table {
  readonly name: string;
  /** The policy and machine that an example runs with, unless flags say otherwise. */
  readonly suggested?: { readonly policy?: string; readonly setup: Partial<Setup> };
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
  const comment = (word: string): string | undefined => new RegExp(`^# ${word}(.*)`, 'm').exec(text)?.[1]?.trim();
  const setup = setupIn(Object.fromEntries(SETUP_KEYS.map((key) => [key, comment(`${setupFlagName(key)} `)])));
  return {
    ...tableInBytes(encode(text)),
    assumptions: [],
    name,
    title: comment('') ?? '',
    suggested: { policy: comment('policy '), setup },
  };
}

/** Reads the file of that name or, if there is none, the example. */
export async function loadTable(name: string, options: ReadOptions = {}): Promise<NamedTable> {
  const isExample = !isUsersFile(name) && EXAMPLE_TABLES.has(name);
  if (name !== STANDARD_INPUT && !isExample && !existsSync(name)) {
    throw new Error(`${name}: no such file or directory; the built-in workloads are ${exampleWorkloads().join(', ')}`);
  }
  if (isExample && !options.columns && !options.deadlines) return exampleTable(name);
  const shown = name === STANDARD_INPUT ? 'standard input' : name;
  try {
    const bytes = isExample ? encode(exampleText(name)) : await readFileOrInput(name);
    const table = isWorkbook(bytes)
      ? tableInGrid({ ...(await workbookGrid(bytes)), isSpreadsheet: true }, options)
      : tableInBytes(bytes, options);
    return {
      ...table,
      name: basename(shown),
      warnings: table.warnings.map((warning) => `${shown}: warning: ${warning}`),
    };
  } catch (error) {
    throw prefixedError(shown, error);
  }
}

const readFileOrInput = (name: string): Uint8Array | Promise<Uint8Array> =>
  name === STANDARD_INPUT ? readStandardInput(checkStart) : readTextFile(name, checkStart);

/** Refuses a table with too many jobs before all of it has been read. */
function checkStart(start: Uint8Array): void {
  // The length is made even, so that no UTF-16 character is cut in half.
  if (!isWorkbook(start)) checkJobCount(decodeSavedText(start.subarray(0, start.length & ~1))?.text ?? '');
}
