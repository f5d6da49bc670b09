// Defines the events that the filesystem emits. A file is identified by its slot in the inode table, which
// is unique on the disk and stays the same when the file moves.

export interface FileInfo {
  readonly slot: number;
  /** The slot of the directory that holds the file, or `OWNER.root`. */
  readonly directory: number;
  /** The position of the file's entry in that directory. */
  readonly index: number;
  readonly name: string;
  readonly size: number;
  /** This is 0 if the file has no block. */
  readonly firstBlock: number;
  readonly type: number;
  readonly permissions: number;
  /** Seconds since 1970. */
  readonly mtime: number;
  /** The file has been deleted, but is still open. */
  readonly unlinked: boolean;
  /** True for a directory whose entries PennOS can read. */
  readonly canEnter: boolean;
}

/** One name of a path, and where the lookup of that name led. */
export interface PathStep {
  readonly name: string;
  /** The directory block that holds the name's entry. The root has no entry for `.` or `..`, and gives block 1. */
  readonly block: number;
  /** The slot of the file that the entry stands for, or `OWNER.root`. */
  readonly slot: number;
}

/** A problem found in a disk image. */
export interface Finding {
  /** True if writing to the image could lose data. Other problems only waste space. */
  readonly damage: boolean;
  readonly text: string;
}

/** A block's owner is the slot of its file, or else one of these. */
export const OWNER = { root: -1, free: -2, leaked: -3, damaged: -4 } as const;

export type DiskEvent =
  | {
      readonly type: 'mounted';
      readonly blockSize: number;
      /** `fat` and `owners` are both indexed by block number. */
      readonly fat: Uint16Array;
      readonly owners: Int32Array;
      /** The whole tree, without the `.` and `..` of subdirectories. A directory comes before its files. */
      readonly files: readonly FileInfo[];
      /** Why the disk cannot be written, if it cannot. */
      readonly readOnly: string | undefined;
      readonly findings: readonly Finding[];
    }
  | { readonly type: 'file'; readonly file: FileInfo }
  | { readonly type: 'file-removed'; readonly slot: number }
  /** A file was opened by a path that starts in a subdirectory or leads through one. */
  | { readonly type: 'path-followed'; readonly path: string; readonly steps: readonly PathStep[] }
  /** `blocks` were linked on behind block `after`, which is 0 if they start a chain. */
  | {
      readonly type: 'blocks-linked';
      readonly owner: number;
      readonly after: number;
      readonly blocks: readonly number[];
    }
  | { readonly type: 'blocks-written'; readonly owner: number; readonly blocks: readonly number[] }
  | { readonly type: 'blocks-freed'; readonly blocks: readonly number[] }
  /** The data region's bytes from `offset` on. Only the part asked for when mounting is reported. */
  | { readonly type: 'disk-bytes'; readonly offset: number; readonly bytes: Uint8Array }
  | { readonly type: 'disk-failed'; readonly message: string };
