// A table from a file, from standard input, or from among the examples.
import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { decode } from '../../abi/text.js';
import { SETUP_KEYS, type Setup, setupIn, setupWord } from '../../sched/settings/setup.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { isWorkbook, workbookGrid } from '../../workloads/spreadsheets/workbook.js';
import { checkJobCount, tableInBytes, tableInGrid } from '../../workloads/tables/read.js';
import type { ReadOptions, Table } from '../../workloads/tables/table.js';
import { named } from '../host-error.js';
import { packagePath } from '../package-files.js';
import { isUsersFile, readStandardInput, readTextFile } from './input-files.js';

export const STANDARD_INPUT = '-';

export interface NamedTable extends Table {
  readonly name: string;
  /** What an example is meant to be run with, unless flags say otherwise. */
  readonly suggested?: { readonly policy?: string; readonly setup: Partial<Setup> };
}

export const exampleWorkloads = (): string[] =>
  readdirSync(packagePath('src', 'workloads', 'examples')).map((file) => basename(file, '.csv'));

const examplePath = (name: string): string => packagePath('src', 'workloads', 'examples', `${name}.csv`);

/** Its first line is a comment that says what it shows. Comments such as `# cpus 2` may follow. */
export function exampleTable(name: string): NamedTable & { readonly title: string } {
  const bytes = readTextFile(examplePath(name));
  const comment = (word: string): string | undefined =>
    new RegExp(`^# ${word}(.*)`, 'm').exec(decode(bytes))?.[1]?.trim();
  const setup = setupIn(Object.fromEntries(SETUP_KEYS.map((key) => [key, comment(`${setupWord(key)} `)])));
  return {
    ...tableInBytes(bytes),
    assumptions: [],
    name,
    title: comment('') ?? '',
    suggested: { policy: comment('policy '), setup },
  };
}

/** `name` is a file, or else one of the examples. */
export async function loadTable(name: string, options: ReadOptions = {}): Promise<NamedTable> {
  const isExample = !isUsersFile(name) && exampleWorkloads().includes(name);
  if (name !== STANDARD_INPUT && !isExample && !existsSync(name)) {
    throw new Error(`${name}: no such file or directory; the built-in workloads are ${exampleWorkloads().join(', ')}`);
  }
  if (isExample && !options.columns && !options.deadlines) return exampleTable(name);
  const shown = name === STANDARD_INPUT ? 'standard input' : name;
  try {
    const bytes =
      name === STANDARD_INPUT
        ? await readStandardInput(checkStart)
        : readTextFile(isExample ? examplePath(name) : name, checkStart);
    const table = isWorkbook(bytes)
      ? tableInGrid({ ...(await workbookGrid(bytes)), isSpreadsheet: true }, options)
      : tableInBytes(bytes, options);
    return {
      ...table,
      name: basename(shown),
      warnings: table.warnings.map((warning) => `${shown}: warning: ${warning}`),
    };
  } catch (error) {
    throw named(shown, error);
  }
}

function checkStart(start: Uint8Array): void {
  // An even length keeps UTF-16 whole.
  if (!isWorkbook(start)) checkJobCount(decodeSavedText(start.subarray(0, start.length & ~1))?.text ?? '');
}
