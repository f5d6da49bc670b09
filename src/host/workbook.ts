// The first sheet of an .xlsx file, as a grid. A workbook is a zip archive, so it is measured before it is opened.
import { inflateRawSync } from 'node:zlib';
import { messageOf } from '../abi/system-error.js';
import { printable } from '../abi/text.js';
import type { Grid } from '../workloads/tables/grid.js';
import { hasContent, SPARE_ROWS, tidyCell } from '../workloads/tables/grid.js';
import { MAX_JOBS, TooManyJobs, WorkloadError } from '../workloads/workload.js';

const MAX_UNPACKED_BYTES = 16 << 20;
const SIGNATURES = { entry: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 };

export const isWorkbook = (bytes: Uint8Array): boolean =>
  bytes.length > 4 && asBuffer(bytes).readUInt32LE(0) === SIGNATURES.entry;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export async function workbookGrid(bytes: Uint8Array): Promise<Grid> {
  try {
    measure(asBuffer(bytes));
    const { readSheet } = await import('read-excel-file/node');
    const sheet = await readSheet(asBuffer(bytes));
    const rows = sheet.map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) }));
    return { shape: 'the first sheet of a workbook', hasDecimalPoint: true, rows: rows.filter(hasContent) };
  } catch (error) {
    if (error instanceof WorkloadError) throw error;
    if ((Object(error) as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw new WorkloadError('the workbook unpacks to over 16 MiB; save the table alone, or as CSV');
    throw new WorkloadError(
      `not an .xlsx workbook that can be read (${printable(messageOf(error))}); save it as .xlsx or CSV`,
    );
  }
}

function cellOf(value: unknown): string {
  if (value instanceof Date) return `the date ${value.toISOString().slice(0, 10)}`;
  return tidyCell(String(value ?? ''));
}

/** Unpacks every part within the limit, since the sizes that an archive declares may be false. */
function measure(zip: Buffer): void {
  const end = zip.lastIndexOf(Buffer.from(Uint32Array.of(SIGNATURES.end).buffer));
  if (end < 0) throw new Error('it is cut off');
  let room = MAX_UNPACKED_BYTES;
  for (let at = zip.readUInt32LE(end + 16); zip.readUInt32LE(at) === SIGNATURES.listing; ) {
    const entry = zip.readUInt32LE(at + 42);
    const start = entry + 30 + zip.readUInt16LE(entry + 26) + zip.readUInt16LE(entry + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    const name = zip.toString('utf8', at + 46, at + 46 + zip.readUInt16LE(at + 28));
    const part =
      zip.readUInt16LE(at + 10) === 0 ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(1, room) });
    room -= part.length;
    if (name.endsWith('/sheet1.xml')) countRows(part.toString('latin1'));
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
}

function countRows(xml: string): void {
  const filled = /<\/(?:\w+:)?v>\s*<\/(?:\w+:)?c>(?:<[^>]*\/>|\s)*<\/(?:\w+:)?row>/g;
  for (let count = 0; filled.test(xml); count++) if (count > MAX_JOBS + SPARE_ROWS) throw new TooManyJobs();
}
