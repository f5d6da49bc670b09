// Defines what a scan of an image learns about each file and each directory.
import { DOT_NAMES, type Entry } from '../../abi/directory-entry.js';

export interface ScannedFile {
  /** A number that no other file on the disk has. For a file in the root, it equals `index`. */
  readonly slot: number;
  readonly directory: ScannedDirectory;
  /** The position of its entry in that directory. */
  readonly index: number;
  readonly entry: Entry;
  chain: number[];
  /** How many of its bytes can be read: all of them, unless the file is damaged. */
  readableBytes: number;
  /** This is set for a directory that can be entered. */
  contents?: ScannedDirectory;
  /** This is set if the entry leads to a directory that already has a name. */
  sameAs?: ScannedDirectory;
}

export interface ScannedDirectory {
  /** The entry that names this directory. The root has none. */
  readonly file: ScannedFile | undefined;
  readonly firstBlock: number;
  readonly chain: number[];
  /** Every entry up to the end of the directory, deleted ones too. */
  readonly entries: readonly Entry[];
  /** The positions whose bytes are not a directory entry at all. */
  readonly junkIndexes: ReadonlySet<number>;
  readonly files: ScannedFile[];
  /** True if the FAT continues the directory past `chain`, into blocks that hold something else. */
  isCut: boolean;
}

/** Returns the blocks that the directory's `.` and `..` should point to. The root has neither entry. */
export function dotTargets({ file, firstBlock }: ScannedDirectory): number[] {
  return file ? [firstBlock, file.directory.firstBlock] : [];
}

/** Returns the `.` and `..` entries that point to another block than they should. */
export function wrongDots(directory: ScannedDirectory): { name: string; found: number; expected: number }[] {
  return dotTargets(directory)
    .map((expected, index) => ({
      name: DOT_NAMES[index] ?? '',
      found: directory.entries[index]?.firstBlock ?? 0,
      expected,
    }))
    .filter(({ found, expected }) => found !== expected);
}
