// Tells directory entries from other bytes, for when the directory is overwritten or its chain runs into a file's data.
import { FILE_TYPE } from '../abi/files.js';
import { ENTRY_BYTES, type Entry, hasControlCharacter, MARK } from './entry.js';
import { END_OF_CHAIN, FREE, type Geometry } from './geometry.js';

/** A `doubtful` entry counts as a file, but is no proof that the directory goes on. */
type Verdict = 'real' | 'doubtful' | 'junk';

interface Disk {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;
}

interface Extent {
  /** How many blocks of its chain are directory, if not all are. */
  readonly cutAfter: number | undefined;
  /** The slots in those blocks that hold no entry. */
  readonly junk: number[];
}

/** Other implementations leave a field or two unset, so it takes more than that. */
const JUNK_ODDITIES = 3;
/** The C PennOS keeps this type for symbolic links. */
const LINK_TYPE = 4;
const KNOWN_TYPES: readonly number[] = [0, FILE_TYPE.regular, FILE_TYPE.directory, LINK_TYPE];
/** Leaves room for a time in milliseconds. */
const LATEST_TIME = 2 ** 44;
/** Fewer zeros than this can end a name by chance. */
const PADDING_BYTES = 4;

/** Where the directory stops being one: after its last block with a real entry, if junk follows that entry. */
export function extentOf(entries: readonly Entry[], disk: Disk): Extent {
  const verdicts = entries.map((entry) => (entry.mark === MARK.deleted ? undefined : judge(entry, disk)));
  const firstStray = verdicts.indexOf('junk', verdicts.lastIndexOf('real') + 1);
  const lastFile = verdicts.findLastIndex((verdict, slot) => slot < firstStray && verdict && verdict !== 'junk');
  const perBlock = disk.geometry.blockSize / ENTRY_BYTES;
  const blocks = Math.max(1, Math.ceil((lastFile + 1) / perBlock));
  const cutAfter = firstStray >= 0 && blocks * perBlock < entries.length ? blocks : undefined;
  const kept = verdicts.slice(0, cutAfter && cutAfter * perBlock);
  return { cutAfter, junk: kept.flatMap((verdict, slot) => (verdict === 'junk' ? [slot] : [])) };
}

export function judge(entry: Entry, disk: Disk): Verdict {
  const { name, nameField, size, firstBlock, type, permissions, mtime } = entry;
  const { blocks, blockSize } = disk.geometry;
  const hasData = size > 0 && firstBlock >= 1 && firstBlock <= blocks && disk.fat[firstBlock] !== FREE;
  const isGarbled = entry.isLive && hasControlCharacter(name);
  const isOversized = size > blocks * blockSize;
  // The last few bytes of a file, with zeros after them, look like this.
  const isBare = type === 0 && permissions === 0 && mtime === 0;

  // Signs that chance hardly gives outweigh any number of bad fields.
  if (isPadded(nameField) && (hasData || (size === 0 && !isGarbled && !isBare))) return 'real';
  if (hasData && !isOversized && chainEndsAfter(disk.fat, firstBlock, Math.ceil(size / blockSize))) return 'real';

  const oddities = [
    isGarbled,
    !nameField.includes(0),
    isOversized,
    size > 0 && !hasData,
    !KNOWN_TYPES.includes(type),
    permissions > 7,
    Math.abs(mtime) > LATEST_TIME,
  ].filter(Boolean).length;
  if (oddities >= JUNK_ODDITIES) return 'junk';
  return oddities <= 1 && !isBare ? 'real' : 'doubtful';
}

function isPadded(field: Uint8Array): boolean {
  const end = field.indexOf(0);
  return end >= 0 && end <= field.length - PADDING_BYTES && field.subarray(end).every((byte) => byte === 0);
}

function chainEndsAfter(fat: Uint16Array, first: number, length: number): boolean {
  let block = first;
  for (let count = 1; count < length && block !== FREE; count++) block = fat[block] ?? FREE;
  return fat[block] === END_OF_CHAIN;
}
