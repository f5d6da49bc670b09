// Saves the table that the editor holds. The errors are shown in the editor, so they name no flags.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join } from 'node:path';
import { printable } from '../../abi/text.js';
import { decodeSavedText } from '../../user/lib/saved-text.js';
import { withMarkForExcel } from '../../workloads/saved-table.js';
import { isWorkbook } from '../../workloads/spreadsheets/workbook.js';
import { whyNotOnlyATable } from '../../workloads/text-beside-table.js';
import { prefixErrors } from '../host-error.js';
import { RefusedOutputError, replaceOutput } from './guard.js';
import type { OutputKind } from './output-kinds.js';

const SPREADSHEET_ENDINGS = ['.xlsx', '.xlsm', '.xls', '.ods', '.numbers'];

/** A table is replaced only if it holds nothing but jobs and their settings. */
const TABLE: OutputKind = {
  name: 'a table of jobs',
  advice: 'choose another name',
  ruleForImage: 'refuse',
  maxBytes: 8 << 20,
  describe: whyNotATextTable,
  ruleFor: (bytes) => (whyNotATextTable(bytes) ? 'refuse' : 'replace'),
};

function whyNotATextTable(bytes: Uint8Array): string | undefined {
  if (isWorkbook(bytes)) return 'a spreadsheet or another document';
  const saved = decodeSavedText(bytes);
  return saved ? whyNotOnlyATable(saved.text) : 'not a text file';
}

/** No shell has seen the name, so a leading `~/` is still there. */
const withHomeFolder = (path: string): string => (/^~([/\\]|$)/.test(path) ? join(homedir(), path.slice(1)) : path);

export const tableExists = (path: string): boolean => existsSync(withHomeFolder(path));

export function saveTable(path: string, text: string): void {
  if (path.trim() === '') throw new RefusedOutputError('the file needs a name, such as jobs.csv');
  prefixErrors(printable(path), () => {
    if (SPREADSHEET_ENDINGS.includes(extname(path).toLowerCase()))
      throw new RefusedOutputError(`a table is saved as text, not as a spreadsheet; ${TABLE.advice}, such as jobs.csv`);
    replaceOutput(withHomeFolder(path), TABLE, withMarkForExcel(text));
  });
}
