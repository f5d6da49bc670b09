// Scans a whole image, without changing it, to find which file owns each block and what is damaged. Mounting and fsck
// both use this scan, so they cannot disagree.
import { MARK } from '../../abi/directory-entry.js';
import { FREE } from '../../abi/fat-values.js';
import { plural } from '../../abi/text.js';
import { type Finding, OWNER } from '../../events/disk-events.js';
import type { BlockDevice } from '../block-device.js';
import type { Geometry } from '../geometry.js';
import { hasControlCharacter } from '../names.js';
import { describeBlocks, describeEntry, describeFile, Findings } from './findings.js';
import { RawDisk } from './raw-disk.js';
import type { ScannedDirectory, ScannedFile } from './scanned.js';
import { TreeWalk } from './tree-walk.js';

export class DiskScan {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;
  /** For each block, the slot of its file or an OWNER value. The first file to claim a block owns it. */
  readonly owners: Int32Array;
  readonly root: ScannedDirectory;
  /** The directories that can be entered, and the files in all of them. A directory comes before everything in it. */
  readonly directories: readonly ScannedDirectory[];
  readonly files: readonly ScannedFile[];
  private readonly fileInSlot = new Map<number, ScannedFile>();
  private readonly disk: RawDisk;
  private readonly report = new Findings();

  constructor(device: BlockDevice) {
    this.disk = new RawDisk(device);
    this.geometry = this.disk.geometry;
    this.fat = this.disk.fat;
    this.owners = new Int32Array(this.geometry.blocks + 1).fill(OWNER.free);
    if (device.size < this.geometry.imageBytes) {
      this.report.damage(`the image is cut off: it has ${device.size} of its ${this.geometry.imageBytes} bytes`);
    }
    const tree = new TreeWalk(this.disk, this.report);
    this.root = tree.root;
    this.directories = tree.directories;
    this.files = tree.files;
    for (const file of this.files) this.fileInSlot.set(file.slot, file);

    // The order decides who owns a block that several entries reach: the strongest claim comes first.
    for (const { chain, file } of this.directories)
      for (const block of chain) this.owners[block] = file?.slot ?? OWNER.root;
    const regular = this.files.filter(({ entry }) => !entry.isDirectory);
    const nonEmpty = regular.filter(({ entry }) => entry.size > 0);
    for (const file of nonEmpty) this.claimContent(file);
    for (const file of this.files) if (file.entry.isDirectory && !file.contents) this.claimUnknownDirectory(file);
    for (const file of nonEmpty) this.claimExtraBlocks(file);
    for (const file of regular) if (file.entry.size === 0) this.claimBlocksOfEmptyFile(file);

    this.findLeaks();
    for (const directory of this.directories) this.checkEntries(directory);
  }

  get findings(): readonly Finding[] {
    return this.report.all;
  }

  get damagedBlocks(): ReadonlySet<number> {
    return this.report.damagedBlocks;
  }

  blocksFor(bytes: number): number {
    return Math.ceil(bytes / this.geometry.blockSize);
  }

  fileOwning(block: number): ScannedFile | undefined {
    return this.fileInSlot.get(this.owners[block] ?? OWNER.free);
  }

  private claimContent(file: ScannedFile): void {
    const { size, firstBlock } = file.entry;
    const { chain, fault } = firstBlock === 0 ? { chain: [], fault: undefined } : this.disk.followChain(firstBlock);
    file.chain = chain;
    file.readableBytes = Math.min(size, this.disk.bytesPresent(chain));
    if (fault) this.report.damage(`${describeFile(file)}: ${fault}`, chain.slice(-1));
    if (file.readableBytes < size) {
      const has = `${plural(chain.length, 'block')}, holding only ${file.readableBytes}`;
      this.report.damage(`${describeFile(file)}: claims ${plural(size, 'byte')} but has ${has}`, chain.slice(-1));
    }
    this.claim(file, chain.slice(0, this.blocksFor(size)), file.slot);
  }

  /** PennOS does not know what a link's size means, so a link keeps its whole chain. */
  private claimExtraBlocks(file: ScannedFile): void {
    const extra = file.chain.slice(this.blocksFor(file.entry.size));
    const taken = this.claim(file, extra, file.entry.isLink ? file.slot : OWNER.leaked);
    if (taken.length > 0 && !file.entry.isLink)
      this.report.warning(`${describeFile(file)}: ${describeBlocks(taken)} leaked, past what its size needs`);
  }

  private claim(file: ScannedFile, blocks: readonly number[], owner: number): number[] {
    const shared = blocks.filter((block) => this.owners[block] !== OWNER.free);
    const taken = blocks.filter((block) => this.owners[block] === OWNER.free);
    if (shared[0] !== undefined) {
      const other = this.describeOwner(shared[0]);
      this.report.damage(`${describeFile(file)}: shares ${describeBlocks(shared)} with ${other}`, shared);
    }
    for (const block of taken) this.owners[block] = owner;
    return taken;
  }

  /** PennOS cannot enter a directory that lacks `.` and `..`, but the blocks under it must not count as leaked. */
  private claimUnknownDirectory(directory: ScannedFile): void {
    const pending = [directory.entry];
    for (const entry of pending) {
      const chain = this.disk.followChain(entry.firstBlock).chain.filter((block) => this.owners[block] === OWNER.free);
      for (const block of chain) this.owners[block] = directory.slot;
      if (entry === directory.entry) directory.chain = chain;
      if (entry.isDirectory) for (const child of this.disk.entriesOf(chain)) if (child.isLive) pending.push(child);
    }
  }

  /** Some implementations give an empty file a block, and others leave its first block unset. */
  private claimBlocksOfEmptyFile(file: ScannedFile): void {
    if (this.owners[file.entry.firstBlock] !== OWNER.free) return;
    const { chain, fault } = this.disk.followChain(file.entry.firstBlock);
    if (fault || chain.some((block) => this.owners[block] !== OWNER.free)) return;
    file.chain = chain;
    for (const block of chain) this.owners[block] = file.slot;
  }

  private findLeaks(): void {
    const leaked: number[] = [];
    for (let block = 1; block <= this.geometry.blocks; block++) {
      if (this.fat[block] === FREE || this.owners[block] !== OWNER.free) continue;
      this.owners[block] = OWNER.leaked;
      leaked.push(block);
    }
    if (leaked.length > 0) this.report.warning(`${describeBlocks(leaked)} leaked: in use, but by no file`);
  }

  private checkEntries(directory: ScannedDirectory): void {
    directory.entries.forEach((entry, index) => {
      if (entry.mark === MARK.deletedButOpen && !directory.junkIndexes.has(index))
        this.report.warning(`${describeEntry(directory, index)} is left marked as deleted but still open`);
    });
    const names = new Set<string>();
    for (const file of directory.files) {
      const { name } = file.entry;
      if (hasControlCharacter(name))
        this.report.warning(`${describeFile(file)}: entry ${file.index} has a control character in its name`);
      else if (names.has(name))
        this.report.warning(`${describeFile(file)}: entry ${file.index} repeats the name of an earlier file`);
      names.add(name);
    }
  }

  private describeOwner(block: number): string {
    if (this.owners[block] === OWNER.root) return 'the root directory';
    const file = this.fileOwning(block);
    return file ? describeFile(file) : 'another file';
  }
}
