// A mounted disk as chains of blocks; it knows nothing of names.
// Writes are ordered: data, then the FAT, and only then may the caller update an entry.
import { P_EIO, P_ENOSPC, P_EROFS } from '../abi/errors.js';
import { messageOf, SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { type BlockDevice, readPadded } from './block-device.js';
import { forEachRun, type Geometry } from './geometry.js';
import type { Survey } from './disk-scan.js';
import { Table } from './allocation-table.js';

export class Volume {
  readonly geometry: Geometry;
  readonly table: Table;
  /** Why the disk cannot be written, if it cannot. */
  readOnly: string | undefined;
  private readonly device: BlockDevice;

  /** The first `mirrorBytes` of the data region are reported on the bus, now and whenever they change. */
  constructor(
    device: BlockDevice,
    survey: Survey,
    private readonly bus: Bus,
    private readonly mirrorBytes: number,
  ) {
    this.geometry = survey.geometry;
    this.readOnly = survey.findings.some(({ damage }) => damage) ? 'the image is damaged' : device.readOnly;
    this.device = {
      size: device.size,
      read: (offset, buffer) => this.attempt(() => device.read(offset, buffer), false),
      write: (offset, bytes) => this.attempt(() => device.write(offset, bytes), true),
      sync: () => this.attempt(() => device.sync(), true),
    };
    this.table = new Table(this.device, survey.fat, this.geometry.blocks, bus);
  }

  announceContent(): void {
    const { fatBytes, imageBytes } = this.geometry;
    this.mirror(fatBytes, readPadded(this.device, fatBytes, Math.min(this.mirrorBytes, imageBytes - fatBytes)));
  }

  checkWritable(): void {
    if (this.readOnly) throw new SystemError(P_EROFS, this.readOnly);
  }

  /** How many bytes the chain could hold if it took every free block. */
  capacityOf(chain: readonly number[]): number {
    return (chain.length + this.table.freeBlocks) * this.geometry.blockSize;
  }

  read(chain: readonly number[], position: number, buffer: Uint8Array): void {
    forEachRun(this.geometry, chain, position, buffer.length, (offset, from, to) =>
      this.device.read(offset, buffer.subarray(from, to)),
    );
  }

  /** Writes all of `bytes` or none, and extends `chain` in place if it must grow. */
  write(owner: number, chain: number[], position: number, bytes: Uint8Array): void {
    this.checkWritable();
    const { blockSize } = this.geometry;
    if (position + bytes.length > this.capacityOf(chain)) throw new SystemError(P_ENOSPC);
    const firstIndex = Math.floor(position / blockSize);
    const endIndex = Math.ceil((position + bytes.length) / blockSize);
    const fresh = this.table.findFree(Math.max(0, endIndex - chain.length));
    const blocks = chain.slice(firstIndex, endIndex).concat(fresh);
    forEachRun(this.geometry, blocks, position % blockSize, bytes.length, (offset, from, to) => {
      this.device.write(offset, bytes.subarray(from, to));
      this.mirror(offset, bytes.subarray(from, to));
    });
    this.table.link(owner, chain.at(-1) ?? 0, fresh);
    for (const block of fresh) chain.push(block);
    this.bus.emit({ type: 'blocks-written', owner, blocks });
  }

  /** Puts bytes within the chain on the device ahead of the `write` that will report them. */
  writeAhead(chain: readonly number[], position: number, bytes: Uint8Array): void {
    this.checkWritable();
    forEachRun(this.geometry, chain, position, bytes.length, (offset, from, to) =>
      this.device.write(offset, bytes.subarray(from, to)),
    );
  }

  sync(): void {
    this.device.sync();
  }

  private mirror(deviceOffset: number, bytes: Uint8Array): void {
    const offset = deviceOffset - this.geometry.fatBytes;
    if (offset >= this.mirrorBytes) return;
    this.bus.emit({ type: 'disk-bytes', offset, bytes: new Uint8Array(bytes.subarray(0, this.mirrorBytes - offset)) });
  }

  private attempt(transfer: () => void, writing: boolean): void {
    try {
      transfer();
    } catch (error) {
      // After a failed write, memory and disk may disagree. Writing on could turn that into damage.
      if (writing && !this.readOnly) {
        this.readOnly = `a write failed: ${messageOf(error)}`;
        this.bus.emit({ type: 'disk-failed', message: this.readOnly });
      }
      throw new SystemError(P_EIO, messageOf(error));
    }
  }
}
