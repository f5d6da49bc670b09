// A directory entry is the 64 bytes that describe one file. Bytes that PennOS does not use are kept as they were found.
import { FILE_TYPE, PERMISSION } from './files.js';
import { decodeLoosely, encode } from './text.js';

export const ENTRY_BYTES = 64;

/** The first byte of the name marks the end of the directory, or a deleted file, if it has one of these values. */
export const MARK = { end: 0, deleted: 1, deletedButOpen: 2 } as const;

/** A subdirectory starts with these two entries, which stand for itself and for its parent. */
export const DOT_NAMES: readonly string[] = ['.', '..'];

const FIELD_OFFSET = { size: 32, firstBlock: 36, type: 38, permissions: 39, mtime: 40 } as const;
const LITTLE_ENDIAN = true;

export class Entry {
  readonly bytes: Uint8Array;
  private readonly view: DataView;

  /** Takes a copy of the bytes. */
  constructor(bytes: Uint8Array) {
    this.bytes = new Uint8Array(bytes);
    this.view = new DataView(this.bytes.buffer);
  }

  static create(name: string, mtime: number): Entry {
    const permissions = PERMISSION.read | PERMISSION.write;
    return BLANK.with({ name, type: FILE_TYPE.regular, permissions, mtime });
  }

  static createDirectory(name: string, firstBlock: number, mtime: number): Entry {
    const permissions = PERMISSION.read | PERMISSION.write | PERMISSION.execute;
    return BLANK.with({ name, firstBlock, type: FILE_TYPE.directory, permissions, mtime });
  }

  get mark(): number {
    return this.view.getUint8(0);
  }

  get isLive(): boolean {
    return this.mark > MARK.deletedButOpen;
  }

  get nameField(): Uint8Array {
    return this.bytes.subarray(0, FIELD_OFFSET.size);
  }

  get name(): string {
    const field = this.nameField;
    return decodeLoosely(field.subarray(0, field.includes(0) ? field.indexOf(0) : undefined));
  }

  get size(): number {
    return this.view.getUint32(FIELD_OFFSET.size, LITTLE_ENDIAN);
  }

  get firstBlock(): number {
    return this.view.getUint16(FIELD_OFFSET.firstBlock, LITTLE_ENDIAN);
  }

  get type(): number {
    return this.view.getUint8(FIELD_OFFSET.type);
  }

  get isDirectory(): boolean {
    return this.type === FILE_TYPE.directory;
  }

  get isLink(): boolean {
    return this.type === FILE_TYPE.link;
  }

  get permissions(): number {
    return this.view.getUint8(FIELD_OFFSET.permissions);
  }

  get mtime(): number {
    return Number(this.view.getBigInt64(FIELD_OFFSET.mtime, LITTLE_ENDIAN));
  }

  /** Returns a copy with some fields changed. */
  with({ name, mark, size, firstBlock, type, permissions, mtime }: EntryChanges): Entry {
    const copy = new Entry(this.bytes);
    if (name !== undefined) copy.bytes.fill(0, 0, FIELD_OFFSET.size).set(encode(name));
    if (mark !== undefined) copy.view.setUint8(0, mark);
    if (size !== undefined) copy.view.setUint32(FIELD_OFFSET.size, size, LITTLE_ENDIAN);
    if (firstBlock !== undefined) copy.view.setUint16(FIELD_OFFSET.firstBlock, firstBlock, LITTLE_ENDIAN);
    if (type !== undefined) copy.view.setUint8(FIELD_OFFSET.type, type);
    if (permissions !== undefined) copy.view.setUint8(FIELD_OFFSET.permissions, permissions);
    if (mtime !== undefined) copy.view.setBigInt64(FIELD_OFFSET.mtime, BigInt(Math.floor(mtime)), LITTLE_ENDIAN);
    return copy;
  }
}

const BLANK = new Entry(new Uint8Array(ENTRY_BYTES));

export type EntryChanges = Partial<
  Pick<Entry, 'name' | 'mark' | 'size' | 'firstBlock' | 'type' | 'permissions' | 'mtime'>
>;

/** Returns the entries in a directory's bytes up to the end mark, including deleted ones. */
export function entriesIn(bytes: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  for (let offset = 0; offset < bytes.length && bytes[offset] !== MARK.end; offset += ENTRY_BYTES) {
    entries.push(new Entry(bytes.subarray(offset, offset + ENTRY_BYTES)));
  }
  return entries;
}
