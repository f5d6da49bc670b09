// Reads and writes the bytes in a chain of blocks on a mounted disk, and allocates blocks as the chain grows. Data is
// written before the FAT, and the caller updates the directory entry last.
import { P_EIO, P_ENOSPC, P_EROFS } from '../abi/errors.js';
import { messageOf, SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import { AllocationTable } from './allocation-table.js';
import { type BlockDevice, readPadded } from './block-device.js';
import type { DiskScan } from './check/disk-scan.js';
import { forEachExtent, type Geometry } from './geometry.js';

export class Volume {
  readonly geometry: Geometry;
  readonly table: AllocationTable;
  /** Why the disk cannot be written, if it cannot. */
  readOnly: string | undefined;
  private readonly device: BlockDevice;

  /** The first `reportedBytes` of the data blocks are sent as events, so that the dashboard can show them. */
  constructor(
    device: BlockDevice,
    scan: DiskScan,
    private readonly bus: Bus,
    private readonly reportedBytes: number,
  ) {
    this.geometry = scan.geometry;
    this.readOnly = scan.findings.some(({ damage }) => damage) ? 'the image is damaged' : device.readOnly;
    this.device = {
      size: device.size,
      read: (offset, buffer) => this.accessDevice(() => device.read(offset, buffer), false),
      write: (offset, bytes) => this.accessDevice(() => device.write(offset, bytes), true),
      sync: () => this.accessDevice(() => device.sync(), true),
    };
    this.table = new AllocationTable(this.device, scan.fat, this.geometry.blocks, bus);
  }

  reportContent(): void {
    const { fatBytes, imageBytes } = this.geometry;
    this.reportBytes(fatBytes, readPadded(this.device, fatBytes, Math.min(this.reportedBytes, imageBytes - fatBytes)));
  }

  checkWritable(): void {
    if (this.readOnly) throw new SystemError(P_EROFS, this.readOnly);
  }

  /** How many bytes the chain could hold if it took every free block. */
  capacityOf(chain: readonly number[]): number {
    return (chain.length + this.table.freeBlocks) * this.geometry.blockSize;
  }

  read(chain: readonly number[], position: number, buffer: Uint8Array): void {
    forEachExtent(this.geometry, chain, position, buffer.length, (offset, from, to) =>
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
    const newBlocks = this.table.chooseFreeBlocks(Math.max(0, endIndex - chain.length));
    const blocks = chain.slice(firstIndex, endIndex).concat(newBlocks);
    forEachExtent(this.geometry, blocks, position % blockSize, bytes.length, (offset, from, to) => {
      this.device.write(offset, bytes.subarray(from, to));
      this.reportBytes(offset, bytes.subarray(from, to));
    });
    this.table.link(owner, chain.at(-1) ?? 0, newBlocks);
    for (const block of newBlocks) chain.push(block);
    this.bus.emit({ type: 'blocks-written', owner, blocks });
  }

  /** Overwrites bytes of the chain without emitting an event. A later `write` of the same bytes emits it. */
  writeAhead(chain: readonly number[], position: number, bytes: Uint8Array): void {
    this.checkWritable();
    forEachExtent(this.geometry, chain, position, bytes.length, (offset, from, to) =>
      this.device.write(offset, bytes.subarray(from, to)),
    );
  }

  sync(): void {
    this.device.sync();
  }

  private reportBytes(deviceOffset: number, bytes: Uint8Array): void {
    const offset = deviceOffset - this.geometry.fatBytes;
    if (offset >= this.reportedBytes) return;
    this.bus.emit({
      type: 'disk-bytes',
      offset,
      bytes: new Uint8Array(bytes.subarray(0, this.reportedBytes - offset)),
    });
  }

  private accessDevice(transfer: () => void, writing: boolean): void {
    try {
      transfer();
    } catch (error) {
      // After a failed write, memory and disk may disagree, so further writes could damage the disk.
      if (writing && !this.readOnly) {
        this.readOnly = `a write failed: ${messageOf(error)}`;
        this.bus.emit({ type: 'disk-failed', message: this.readOnly });
      }
      throw new SystemError(P_EIO, messageOf(error));
    }
  }
}
