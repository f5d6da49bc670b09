// Lists a directory's entries for the inspectors: those in the bytes of one block, or all that are in use.
import { DOT_NAMES, ENTRY_BYTES, Entry, MARK } from '../../../abi/directory-entry.js';
import { ROOT_BLOCK } from '../../../abi/fat-values.js';
import { FILE_TYPE } from '../../../abi/files.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import { clickable, type Line, muted, type Span, span } from '../../../text/line.js';
import { textWidth } from '../../../text/width.js';
import { type Column, digitsOf, highlight, table } from '../../draw/table.js';
import type { DiskView } from './disk-view.js';

export interface EntryRow {
  /** The entry's position in its directory. */
  readonly index: number;
  /** An entry that has never been used has no fields. */
  readonly fields?: Pick<FileInfo, 'name' | 'type' | 'firstBlock' | 'size'>;
  /** The file that the entry describes. A deleted entry has none, and nor have `.` and `..`. */
  readonly slot?: number;
  readonly note?: string;
}

const DOT_NOTES = ['this directory', 'its parent'];
/** The columns other than the name need this much room. */
const OTHER_COLUMNS = 38;

export function typeName(type: number): string {
  if (type === FILE_TYPE.directory) return 'directory';
  return type === FILE_TYPE.link ? 'link' : 'regular file';
}

/** Reads the entries in a block of a directory. The result is empty for any other block. */
export function entriesInBlock(disk: DiskView, block: number, bytes: Uint8Array): EntryRow[] {
  // The root starts in block 1 even if that block is damaged, and so has no owner.
  const directory = block === ROOT_BLOCK ? OWNER.root : (disk.owners[block] ?? OWNER.free);
  if (!disk.isDirectory(directory)) return [];
  const count = bytes.length / ENTRY_BYTES;
  const first = Math.max(0, disk.chainOf(directory).indexOf(block)) * count;
  const files = new Map(disk.filesIn(directory).map((file) => [file.index, file]));
  const rows: EntryRow[] = [];
  for (let index = first; index < first + count; index++) {
    const offset = (index - first) * ENTRY_BYTES;
    const entry = new Entry(bytes.subarray(offset, offset + ENTRY_BYTES));
    if (entry.mark === MARK.end) return [...rows, { index, note: 'end of the directory' }];
    const file = files.get(index);
    const { type, firstBlock, size } = entry;
    // Deleting a file overwrites the first byte of its name.
    const name = file?.name ?? (entry.isLive ? entry.name : `?${entry.name.slice(1)}`);
    const dotNote = directory === OWNER.root ? undefined : DOT_NOTES[index];
    rows.push({
      index,
      fields: { name, type, firstBlock, size },
      slot: file?.slot,
      note: dotNote ?? noteOn(entry, file),
    });
  }
  return rows;
}

function noteOn({ mark }: Entry, file: FileInfo | undefined): string | undefined {
  if (mark === MARK.deleted) return 'deleted';
  if (mark === MARK.deletedButOpen) return 'deleted, open';
  return file ? undefined : 'not in use';
}

/** Lists the entries that a subdirectory has in use, from all its blocks. */
export function entriesOf(disk: DiskView, directory: FileInfo): EntryRow[] {
  const firstBlocks = [directory.firstBlock, disk.tree.parentOf(directory)?.firstBlock ?? ROOT_BLOCK];
  const dots = DOT_NAMES.map((name, index) => ({
    index,
    fields: { name, type: FILE_TYPE.directory, firstBlock: firstBlocks[index] ?? ROOT_BLOCK, size: 0 },
    note: DOT_NOTES[index],
  }));
  const files = disk.filesIn(directory.slot).map((file) => ({
    index: file.index,
    fields: file,
    slot: file.slot,
    note: file.unlinked ? 'deleted, open' : undefined,
  }));
  return [...dots, ...files];
}

/** Returns a function for each row of the table, so that only the rows in view need to be drawn. */
export function entryTable(
  rows: readonly EntryRow[],
  width: number,
  highlightedSlots: readonly number[],
): (() => Line)[] {
  if (rows.length === 0) return [];
  const isNarrow = width < 60;
  const widest = rows.reduce((most, { fields }) => Math.max(most, textWidth(fields?.name ?? '')), 8);
  const noteWidth = rows.some(({ fields, note }) => fields && note) ? 'this directory'.length : 0;
  const field =
    (text: (fields: NonNullable<EntryRow['fields']>) => string | number) =>
    ({ fields, slot }: EntryRow): Span =>
      span(fields ? String(text(fields)) : '', slot);
  const columns: Column<EntryRow>[] = [
    {
      title: isNarrow ? '#' : ' ENTRY',
      width: digitsOf(rows.map(({ index }) => index)),
      cell: ({ index }) => muted(String(index)),
    },
    {
      title: 'NAME',
      left: true,
      width: Math.max(6, Math.min(widest, width - OTHER_COLUMNS - noteWidth)),
      cell: field(({ name }) => name),
    },
    {
      title: 'TYPE',
      left: true,
      width: isNarrow ? 0 : '2 directory'.length,
      cell: field(({ type }) => (isNarrow ? type : `${type} ${typeName(type).replace('regular ', '')}`)),
    },
    { title: isNarrow ? 'BLOCK' : 'FIRST BLOCK', cell: field(({ firstBlock }) => firstBlock) },
    { title: 'SIZE', width: digitsOf(rows.map(({ fields }) => fields?.size ?? 0)), cell: field(({ size }) => size) },
    { title: '', left: true, cell: ({ note = '' }) => muted(` ${note}`) },
  ];
  const { header, row } = table(columns);
  const draw = (entry: EntryRow): Line => {
    const { slot, fields, note } = entry;
    if (!fields) return [...row(entry).slice(0, 2), muted(` ${note}`)];
    if (slot === undefined) return row(entry);
    const line = highlightedSlots.includes(slot) ? highlight(row(entry), width) : row(entry);
    return clickable(line, { kind: 'file', slot }, width);
  };
  return [() => header, ...rows.map((entry) => () => draw(entry))];
}
