// Loads a table of jobs from a file, from standard input or from the built-in examples.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { EXAMPLE_TABLES } from '../../workloads/examples/index.js';
import {
  exampleWorkloads,
  type LoadOptions,
  type NamedTable,
  tableInExample,
  tableInFile,
} from '../../workloads/named-table.js';
import { isWorkbook } from '../../workloads/spreadsheets/workbook.js';
import { checkJobCount } from '../../workloads/tables/read.js';
import { prefixedError } from '../host-error.js';
import { isUsersFile, readStandardInput, readTextFile } from './input-files.js';

export const STANDARD_INPUT = '-';

/** Reads the file of that name or, if there is none, the example. */
export async function loadTable(name: string, options: LoadOptions = {}): Promise<NamedTable> {
  const isExample = !isUsersFile(name) && EXAMPLE_TABLES.has(name);
  if (name !== STANDARD_INPUT && !isExample && !existsSync(name)) {
    throw new Error(`${name}: no such file or directory; the built-in workloads are ${exampleWorkloads().join(', ')}`);
  }
  const shown = name === STANDARD_INPUT ? 'standard input' : name;
  try {
    if (isExample) return await tableInExample(name, options);
    return await tableInFile(basename(shown), await readFileOrInput(name), options, shown);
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
