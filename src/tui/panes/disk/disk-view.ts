// Keeps what the FAT pane shows: the table, the directory and the first data blocks, as disk events report them.
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import type { MachineEvent } from '../../../events/events.js';
import type { ViewModel } from '../../history/view-model.js';

export const CHAIN_END = 0xffff;

export class DiskView implements ViewModel {
  blockSize = 0;
  fat: Uint16Array = new Uint16Array(1);
  /** For each block, the directory slot of its file, or one of the values of `OWNER`. */
  owners: Int32Array = new Int32Array(1);
  readonly files = new Map<number, FileInfo>();
  readOnly: string | undefined;
  freeBlocks = 0;
  /** The blocks written and freed in tick `changedAt`, the latest tick that changed any. */
  written: number[] = [];
  freed: number[] = [];
  changedAt = -1;
  private content: Uint8Array = new Uint8Array();

  get blocks(): number {
    return this.owners.length - 1;
  }

  /** The files, in the order of their slots. */
  get directory(): FileInfo[] {
    return [...this.files.values()].sort((a, b) => a.slot - b.slot);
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
        this.startChange(-1);
        break;
      case 'file':
        this.files.set(event.file.slot, event.file);
        break;
      case 'file-removed':
        this.files.delete(event.slot);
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
    for (const block of [...blocks, CHAIN_END]) {
      if (previous !== 0) this.fat[previous] = block;
      previous = block;
    }
    this.freeBlocks -= blocks.length;
  }

  private setOwner(blocks: readonly number[], owner: number, tick: number): void {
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
