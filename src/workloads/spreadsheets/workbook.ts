// Recognises a spreadsheet file and turns it into a grid. The code that reads it is loaded only when one is opened.

import type { Grid } from '../tables/grid.js';
import { WorkloadError } from '../workload.js';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** Office uses this older format for .xls files, and for any file that has a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

const startsWith = (bytes: Uint8Array, signature: readonly number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);

export const isWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, ZIP) || startsWith(bytes, COMPOUND_FILE);

export async function workbookGrid(bytes: Uint8Array): Promise<Grid> {
  if (startsWith(bytes, COMPOUND_FILE))
    throw new WorkloadError(
      'an old Office file such as .xls, or one with a password; save it as .xlsx, .ods or CSV, without a password',
    );
  const { readWorkbook } = await import('./read.js');
  return readWorkbook(bytes);
}
