// Repairs a damaged image for fsck, keeping every byte that can still be read. The caller must save a backup first.
import { ENTRY_BYTES, type Entry, type EntryChanges, MARK } from '../../abi/directory-entry.js';
import { END_OF_CHAIN, FREE } from '../../abi/fat-values.js';
import { plural, printable } from '../../abi/text.js';
import { OWNER } from '../../events/disk-events.js';
import { type BlockDevice, readPadded } from '../block-device.js';
import { blockOffset, forEachExtent, writeFat } from '../geometry.js';
import { DiskScan } from './disk-scan.js';
import { describeDirectory, describeEntry, describeFile } from './findings.js';
import { classifyEntry } from './junk-entries.js';
import { replacementNames } from './replacement-names.js';
import { dotTargets, type ScannedDirectory, type ScannedFile, wrongDots } from './scanned.js';

/** Saves a file that no longer fits on the disk, and returns the path that it was saved under. */
type SaveOnHost = (slot: number, bytes: Uint8Array) => string;

const DELETE: EntryChanges = { mark: MARK.deleted };
const MAX_PASSES = 4;

/** Returns a line for each repair that was made. The device must already have the image's full size. */
export function repair(device: BlockDevice, scan: DiskScan, saveOnHost: SaveOnHost): string[] {
  const report: string[] = [];
  // Mending a chain can change what lies under a directory that cannot be entered, so one pass may not be enough.
  for (let pass = 0, latest = scan; pass < MAX_PASSES && latest.findings.length > 0; pass++) {
    for (const line of new Repair(device, latest, saveOnHost).run()) report.push(line);
    latest = new DiskScan(device);
  }
  return report;
}

class Repair {
  private readonly report: string[] = [];
  private readonly fat: Uint16Array;
  private readonly changes = new Map<ScannedFile, EntryChanges>();
  private readonly nonEmptyFiles: readonly ScannedFile[];
  /** The blocks that a directory or a repaired file has. */
  private readonly taken: Set<number>;
  /** The blocks that nothing needs, highest first. */
  private readonly spare: number[];

  constructor(
    private readonly device: BlockDevice,
    private readonly scan: DiskScan,
    private readonly saveOnHost: SaveOnHost,
  ) {
    this.fat = scan.fat.slice();
    this.nonEmptyFiles = scan.files.filter(({ entry }) => !entry.isDirectory && entry.size > 0);
    this.taken = new Set(scan.directories.flatMap(({ chain }) => chain));
    this.spare = this.findSpareBlocks();
  }

  run(): string[] {
    const { scan, report } = this;
    for (const block of this.spare) this.fat[block] = FREE;
    for (const directory of scan.directories) {
      this.link(directory.chain);
      if (directory.isCut)
        report.push(`${describeDirectory(directory)}: now ends with block ${directory.chain.at(-1)}`);
    }
    for (const file of this.nonEmptyFiles) this.rebuildChain(file);
    writeFat(this.device, this.fat, 1, scan.geometry.blocks);
    for (const directory of scan.directories) {
      this.mendNames(directory);
      this.writeEntries(directory);
    }
    const freed = this.spare.filter((block) => scan.fat[block] !== FREE).length;
    if (freed > 0) report.push(`freed ${plural(freed, 'block')}`);
    this.device.sync();
    return report;
  }

  /** The blocks of empty files, and those under a directory that cannot be entered, are never spare. */
  private findSpareBlocks(): number[] {
    const needed = new Set([...this.taken, ...this.nonEmptyFiles.flatMap((file) => this.contentOf(file))]);
    const rebuilt = new Set(this.nonEmptyFiles.map(({ slot }) => slot));
    const spare: number[] = [];
    for (let block = this.scan.geometry.blocks; block > 0; block--) {
      const owner = this.scan.owners[block] ?? OWNER.free;
      if (!needed.has(block) && (owner < 0 || rebuilt.has(owner))) spare.push(block);
    }
    return spare;
  }

  /** Returns the blocks that the file is to keep. */
  private contentOf(file: ScannedFile): number[] {
    const needed = this.scan.blocksFor(file.readableBytes);
    const keepsExtraBlocks = file.entry.isLink && needed > 0;
    return file.chain.filter(
      (block, index) => index < needed || (keepsExtraBlocks && this.scan.owners[block] === file.slot),
    );
  }

  /** When files share a block, the first file keeps it and each later file gets a copy. */
  private rebuildChain(file: ScannedFile): void {
    const { taken, report } = this;
    const content = this.contentOf(file);
    const copies = content.filter((block) => taken.has(block)).length;
    if (copies > this.spare.length) {
      this.giveUpBlocks(file);
      for (const block of content) if (!taken.has(block)) this.fat[block] = FREE;
      return;
    }
    const chain = content.map((block) => (taken.has(block) ? this.copyBlock(block) : block));
    for (const block of chain) taken.add(block);
    this.link(chain);
    if (copies > 0) report.push(`${describeFile(file)}: got its own copy of ${plural(copies, 'shared block')}`);
    if (file.readableBytes < file.entry.size)
      report.push(`${describeFile(file)}: size cut to the ${plural(file.readableBytes, 'byte')} that can be read`);
    this.changes.set(file, { size: file.readableBytes, firstBlock: chain[0] ?? 0 });
  }

  private giveUpBlocks(file: ScannedFile): void {
    const { firstBlock, size } = file.entry;
    const owner = this.scan.fileOwning(firstBlock);
    // An interrupted move leaves one file in two directories, and then one of its names is enough.
    if (owner && owner.directory !== file.directory && !owner.entry.isDirectory) {
      if (owner.entry.size === size && this.changes.get(owner)?.firstBlock === firstBlock) {
        this.removeName(file, describeFile(owner));
        return;
      }
    }
    const saved = this.saveOnHost(file.slot, this.readAll(file));
    this.report.push(`${describeFile(file)}: no room for a copy of its shared blocks; emptied, and saved as ${saved}`);
    this.changes.set(file, { size: 0, firstBlock: 0 });
  }

  private removeName(file: ScannedFile, otherName: string): void {
    this.changes.set(file, DELETE);
    this.report.push(`${describeFile(file)}: removed this second name for ${otherName}`);
  }

  private mendNames(directory: ScannedDirectory): void {
    for (const file of directory.files) if (file.sameAs) this.removeName(file, describeDirectory(file.sameAs));
    for (const [file, name] of replacementNames(directory.files.filter((each) => this.changes.get(each) !== DELETE))) {
      this.changes.set(file, { ...this.changes.get(file), name });
      this.report.push(`${describeEntry(directory, file.index)}: renamed to ${printable(name)}`);
    }
  }

  private writeEntries(directory: ScannedDirectory): void {
    const { chain, entries, files, junkIndexes } = directory;
    const dots = dotTargets(directory);
    const fileAt = new Map(files.map((file) => [file.index, file]));
    entries.forEach((entry, index) => {
      if (entry.mark === MARK.deleted) return;
      const changes = index < dots.length ? { firstBlock: dots[index] } : this.finalChanges(entry, fileAt.get(index));
      if (!changes) return;
      forEachExtent(this.scan.geometry, chain, index * ENTRY_BYTES, ENTRY_BYTES, (offset) =>
        this.device.write(offset, entry.with(changes).bytes),
      );
    });
    for (const { name, expected } of wrongDots(directory))
      this.report.push(`${describeDirectory(directory)}: its ${name} now points to block ${expected}`);
    if (junkIndexes.size > 0)
      this.report.push(`${describeDirectory(directory)}: cleared ${plural(junkIndexes.size, 'garbled slot')}`);
  }

  /** An entry that stands for no file is junk, or was left marked as deleted but still open. */
  private finalChanges(entry: Entry, file: ScannedFile | undefined): EntryChanges | undefined {
    if (!file) return DELETE;
    const changes = this.changes.get(file);
    if (file.contents) return changes;
    // An entry that looked real only because of its data becomes junk once the file has been emptied.
    const disk = { geometry: this.scan.geometry, fat: this.fat };
    return classifyEntry(entry.with(changes ?? {}), disk) === 'junk' ? DELETE : changes;
  }

  private link(chain: readonly number[]): void {
    for (const [index, block] of chain.entries()) this.fat[block] = chain[index + 1] ?? END_OF_CHAIN;
  }

  /** Returns the spare block that now holds the copy. */
  private copyBlock(block: number): number {
    const { geometry } = this.scan;
    const copy = this.spare.pop() ?? 0;
    this.device.write(
      blockOffset(geometry, copy),
      readPadded(this.device, blockOffset(geometry, block), geometry.blockSize),
    );
    return copy;
  }

  private readAll(file: ScannedFile): Uint8Array {
    const bytes = new Uint8Array(file.readableBytes);
    forEachExtent(this.scan.geometry, file.chain, 0, bytes.length, (offset, from, to) =>
      this.device.read(offset, bytes.subarray(from, to)),
    );
    return bytes;
  }
}
