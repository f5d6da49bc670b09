// What the filesystem reports. A file is known by its slot in the root directory.

export interface FileInfo {
  readonly slot: number;
  readonly name: string;
  readonly size: number;
  /** 0 if the file has no block. */
  readonly firstBlock: number;
  readonly type: number;
  readonly permissions: number;
  /** Seconds since 1970. */
  readonly mtime: number;
  /** Deleted, but still open. */
  readonly unlinked: boolean;
}

/** Something wrong with an image. */
export interface Finding {
  /** Writing to a damaged image could lose data. Anything else only wastes space. */
  readonly damage: boolean;
  readonly text: string;
}

/** Owners of a block other than a slot. */
export const OWNER = { root: -1, free: -2, leaked: -3, damaged: -4 } as const;

export type DiskEvent =
  | {
      readonly type: 'mounted';
      readonly blockSize: number;
      /** Indexed by block, like `owners`. */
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
  /** The content of the data region from `offset` on. Sent only for as much of the disk as the mount was asked to mirror. */
  | { readonly type: 'disk-bytes'; readonly offset: number; readonly bytes: Uint8Array }
  | { readonly type: 'disk-failed'; readonly message: string };
