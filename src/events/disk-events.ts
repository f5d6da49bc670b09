// Defines the events that the filesystem emits. A file is identified by its slot in the root directory.

export interface FileInfo {
  readonly slot: number;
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
      readonly files: readonly FileInfo[];
      /** Why the disk cannot be written, if it cannot. */
      readonly readOnly: string | undefined;
      readonly findings: readonly Finding[];
    }
  | { readonly type: 'file'; readonly file: FileInfo }
  | { readonly type: 'file-removed'; readonly slot: number }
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
