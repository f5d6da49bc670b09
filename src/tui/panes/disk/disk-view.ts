// Keeps what the FAT pane shows: the table, the files and the first data blocks, as disk events report them.
import { END_OF_CHAIN, ROOT_BLOCK } from '../../../abi/fat-values.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import type { EventOf, MachineEvent } from '../../../events/events.js';
import type { ViewModel } from '../../history/view-model.js';
import { FileTree } from './file-tree.js';

/** The way that an open took through the directories. */
export type Lookup = EventOf<'path-followed'>;

export class DiskView implements ViewModel {
  blockSize = 0;
  fat: Uint16Array = new Uint16Array(1);
  /** For each block, the slot of its file, or one of the values of `OWNER`. */
  owners: Int32Array = new Int32Array(1);
  readonly files = new Map<number, FileInfo>();
  readOnly: string | undefined;
  freeBlocks = 0;
  /** The blocks written and freed in tick `changedAt`, the latest tick that changed any. */
  written: number[] = [];
  freed: number[] = [];
  changedAt = -1;
  /** The way to the file that was opened last, if it led through a subdirectory and the disk has not changed since. */
  lookup: Lookup | undefined;
  /** The file that was last changed or looked up. After a deletion, it is the file's directory. */
  latestSlot: number | undefined;
  /** True from a lookup until the end of the call that made it. */
  private isOpening = false;
  private content: Uint8Array = new Uint8Array();
  /** A copy of the view does not take this field along, and makes its own tree when asked. */
  #tree: FileTree | undefined;

  get blocks(): number {
    return this.owners.length - 1;
  }

  get tree(): FileTree {
    this.#tree ??= new FileTree(this.files);
    return this.#tree;
  }

  /** Returns the files in a directory, which is given by its slot or as `OWNER.root`. */
  filesIn(directory: number): FileInfo[] {
    return this.tree.filesIn(directory);
  }

  /** Returns a path from the root, such as `/a/b/f`. That of `OWNER.root` is `/`. */
  pathOf(slot: number): string {
    const names = this.tree.wayTo(slot).map(({ name }) => name);
    return `/${names.join('/')}`;
  }

  /** Names a file on screen: by its path, or on a disk without subdirectories by its name alone. */
  labelOf(slot: number): string {
    return this.tree.hasSubdirectories ? this.pathOf(slot) : (this.files.get(slot)?.name ?? '');
  }

  /** Tells whether the blocks of this owner hold directory entries. */
  isDirectory(owner: number): boolean {
    return owner === OWNER.root || this.files.get(owner)?.canEnter === true;
  }

  /** Returns the blocks of a file, or of the root. */
  chainOf(owner: number): number[] {
    return this.chainFrom(owner === OWNER.root ? ROOT_BLOCK : (this.files.get(owner)?.firstBlock ?? 0));
  }

  /** Returns the blocks of a chain. A damaged chain ends where it loops or reaches a free or impossible block. */
  chainFrom(first: number): number[] {
    const chain = new Set<number>();
    for (let block = first; block >= 1 && block <= this.blocks; block = this.fat[block] ?? 0) {
      if (chain.has(block) || this.fat[block] === 0) break;
      chain.add(block);
    }
    return [...chain];
  }

  /** Events carry only the start of the disk's data, so the result is undefined for a later block. */
  bytesOf(block: number): Uint8Array | undefined {
    const end = block * this.blockSize;
    return end <= this.content.length ? this.content.subarray(end - this.blockSize, end) : undefined;
  }

  apply(event: MachineEvent, tick: number): void {
    switch (event.type) {
      case 'mounted':
        this.blockSize = event.blockSize;
        this.fat = event.fat.slice();
        this.owners = event.owners.slice();
        this.readOnly = event.readOnly;
        this.freeBlocks = this.fat.subarray(1).filter((next) => next === 0).length;
        this.content = new Uint8Array();
        this.files.clear();
        for (const file of event.files) this.files.set(file.slot, file);
        this.#tree = this.latestSlot = this.lookup = undefined;
        this.startChange(-1);
        break;
      case 'file':
        this.files.set(event.file.slot, event.file);
        this.latestSlot = event.file.slot;
        this.#tree = undefined;
        break;
      case 'file-removed':
        this.latestSlot = this.files.get(event.slot)?.directory;
        this.files.delete(event.slot);
        this.#tree = undefined;
        break;
      case 'path-followed':
        this.lookup = this.changedAt === tick ? undefined : event;
        this.latestSlot = event.steps.at(-1)?.slot;
        this.isOpening = true;
        break;
      case 'syscall':
        if (event.call === 's_open' && !this.isOpening) this.lookup = undefined;
        this.isOpening = false;
        break;
      case 'blocks-linked':
        this.link(event.after, event.blocks);
        break;
      case 'blocks-written':
        this.setOwner(event.blocks, event.owner, tick);
        break;
      case 'blocks-freed':
        for (const block of event.blocks) this.fat[block] = 0;
        this.freeBlocks += event.blocks.length;
        this.setOwner(event.blocks, OWNER.free, tick);
        break;
      case 'disk-bytes':
        if (this.content.length === 0) this.content = event.bytes.slice();
        else this.content.set(event.bytes, event.offset);
        break;
      case 'disk-failed':
        this.readOnly = event.message;
    }
  }

  private link(after: number, blocks: readonly number[]): void {
    let previous = after;
    for (const block of [...blocks, END_OF_CHAIN]) {
      if (previous !== 0) this.fat[previous] = block;
      previous = block;
    }
    this.freeBlocks -= blocks.length;
  }

  private setOwner(blocks: readonly number[], owner: number, tick: number): void {
    this.lookup = undefined;
    if (tick !== this.changedAt) this.startChange(tick);
    for (const block of blocks) {
      this.owners[block] = owner;
      (owner === OWNER.free ? this.freed : this.written).push(block);
    }
  }

  private startChange(tick: number): void {
    this.changedAt = tick;
    this.written = [];
    this.freed = [];
  }
}
