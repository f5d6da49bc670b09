// Tells real directory entries from junk. A damaged directory may be overwritten, or its chain may run into file data.
import { ENTRY_BYTES, type Entry, MARK } from '../../abi/directory-entry.js';
import { END_OF_CHAIN, FREE } from '../../abi/fat-values.js';
import { FILE_TYPE } from '../../abi/files.js';
import type { Geometry } from '../geometry.js';
import { hasControlCharacter } from '../names.js';

/** A `doubtful` entry counts as a file, but is no proof that the directory goes on. */
type EntryClass = 'real' | 'doubtful' | 'junk';

interface Disk {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;
}

interface DirectoryEnd {
  /** How many blocks of the chain belong to the directory, or undefined if all do. */
  readonly cutAfter: number | undefined;
  /** The positions in those blocks that hold no entry. */
  readonly junkIndexes: number[];
}

/** Other implementations leave a field or two unset, so an entry needs this many bad fields to count as junk. */
const BAD_FIELDS_FOR_JUNK = 3;
const KNOWN_TYPES: readonly number[] = [0, ...Object.values(FILE_TYPE)];
/** This is large enough for implementations that store the time in milliseconds. */
const LATEST_TIME = 2 ** 44;
/** Fewer zeros than this can end a name by chance. */
const PADDING_BYTES = 4;

/**
 * If junk follows the last real entry, the directory ends with the last block that holds a file before that junk.
 * `isKnown` names the entries that the caller has other proof of.
 */
export function findDirectoryEnd(
  entries: readonly Entry[],
  disk: Disk,
  isKnown: (entry: Entry, index: number) => boolean,
): DirectoryEnd {
  const classes = entries.map((entry, index) => {
    if (entry.mark === MARK.deleted) return undefined;
    return isKnown(entry, index) ? 'real' : classifyEntry(entry, disk);
  });
  const firstTrailingJunk = classes.indexOf('junk', classes.lastIndexOf('real') + 1);
  const lastFile = classes.findLastIndex((each, index) => index < firstTrailingJunk && each && each !== 'junk');
  const perBlock = disk.geometry.blockSize / ENTRY_BYTES;
  const blocks = Math.max(1, Math.ceil((lastFile + 1) / perBlock));
  const cutAfter = firstTrailingJunk >= 0 && blocks * perBlock < entries.length ? blocks : undefined;
  const kept = classes.slice(0, cutAfter && cutAfter * perBlock);
  return { cutAfter, junkIndexes: kept.flatMap((entryClass, index) => (entryClass === 'junk' ? [index] : [])) };
}

export function classifyEntry(entry: Entry, disk: Disk): EntryClass {
  const { name, nameField, size, firstBlock, type, permissions, mtime } = entry;
  const { blocks, blockSize } = disk.geometry;
  const hasData = size > 0 && firstBlock >= 1 && firstBlock <= blocks && disk.fat[firstBlock] !== FREE;
  const isGarbled = entry.isLive && hasControlCharacter(name);
  const isOversized = size > blocks * blockSize;
  // The last few bytes of a file, with zeros after them, look like this.
  const hasNoMetadata = type === 0 && permissions === 0 && mtime === 0;

  // A zero-padded name, or a chain of just the right length, is unlikely to be chance, whatever the other fields say.
  if (isPadded(nameField) && (hasData || (size === 0 && !isGarbled && !hasNoMetadata))) return 'real';
  if (hasData && !isOversized && chainEndsAfter(disk.fat, firstBlock, Math.ceil(size / blockSize))) return 'real';

  const badFields = [
    isGarbled,
    !nameField.includes(0),
    isOversized,
    size > 0 && !hasData,
    !KNOWN_TYPES.includes(type),
    permissions > 7,
    Math.abs(mtime) > LATEST_TIME,
  ].filter(Boolean).length;
  if (badFields >= BAD_FIELDS_FOR_JUNK) return 'junk';
  return badFields <= 1 && !hasNoMetadata ? 'real' : 'doubtful';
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
