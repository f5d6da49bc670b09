// Scans a whole image, without changing it, to find which file owns each block and what is damaged. Mounting and fsck
// both use this scan, so they cannot disagree.
import { plural, printable } from '../abi/text.js';
import { type Finding, OWNER } from '../events/disk-events.js';
import { type BlockDevice, readPadded } from './block-device.js';
import { ENTRY_BYTES, type Entry, entriesIn, hasControlCharacter, MARK } from './entry.js';
import { blockOffset, END_OF_CHAIN, FREE, type Geometry, ROOT_BLOCK, readFat, readGeometry } from './geometry.js';
import { findDirectoryEnd } from './junk-entries.js';

export interface ScannedFile {
  readonly slot: number;
  readonly entry: Entry;
  chain: number[];
  /** How many of its bytes can be read: all of them, unless the file is damaged. */
  readableBytes: number;
}

interface FollowedChain {
  readonly chain: number[];
  readonly fault?: string;
}

interface RootDirectory {
  readonly chain: number[];
  readonly entries: Entry[];
  readonly junkSlots: readonly number[];
  readonly isCut: boolean;
}

export class DiskScan {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;
  /** For each block, the directory slot of its file or an OWNER value. The first file to claim a block owns it. */
  readonly owners: Int32Array;
  readonly rootChain: number[];
  /** Every slot up to the end of the directory, deleted ones too. */
  readonly entries: Entry[];
  /** The slots whose bytes are not a directory entry at all. */
  readonly junkSlots: ReadonlySet<number>;
  /** True if the FAT continues the directory past `rootChain`, into blocks that hold something else. */
  readonly rootIsCut: boolean;
  readonly files: ScannedFile[];
  readonly findings: Finding[] = [];
  readonly damagedBlocks = new Set<number>();

  constructor(private readonly device: BlockDevice) {
    this.geometry = readGeometry(device);
    this.fat = readFat(device, this.geometry);
    this.owners = new Int32Array(this.geometry.blocks + 1).fill(OWNER.free);
    if (device.size < this.geometry.imageBytes) {
      this.reportDamage(`the image is cut off: it has ${device.size} of its ${this.geometry.imageBytes} bytes`);
    }
    const root = this.claimRoot();
    this.rootChain = root.chain;
    this.entries = root.entries;
    this.junkSlots = new Set(root.junkSlots);
    this.rootIsCut = root.isCut;
    this.files = this.entries.flatMap((entry, slot) =>
      entry.isLive && !this.junkSlots.has(slot) ? [{ slot, entry, chain: [], readableBytes: 0 }] : [],
    );

    // The order decides who owns a block that several entries reach: the strongest claim comes first.
    const regular = this.files.filter(({ entry }) => !entry.isDirectory);
    const nonEmpty = regular.filter(({ entry }) => entry.size > 0);
    for (const file of nonEmpty) this.claimContent(file);
    for (const file of this.files) if (file.entry.isDirectory) this.claimSubdirectory(file);
    for (const file of nonEmpty) this.claimExtraBlocks(file);
    for (const file of regular) if (file.entry.size === 0) this.claimBlocksOfEmptyFile(file);

    this.findLeaks();
    this.checkEntries();
  }

  blocksFor(bytes: number): number {
    return Math.ceil(bytes / this.geometry.blockSize);
  }

  private claimRoot(): RootDirectory {
    const { chain: whole, fault } = this.followChain(ROOT_BLOCK);
    if (whole.length === 0) whole.push(ROOT_BLOCK);
    const found = this.entriesOf(whole);
    const { cutAfter, junkSlots } = findDirectoryEnd(found, this);
    const chain = whole.slice(0, cutAfter);
    const isCut = chain.length < whole.length;
    // A bad link beyond the point where the chain was cut is not damage to the directory.
    const problem = isCut
      ? `block ${chain.at(-1)} links to block ${whole[chain.length]}, which is no directory`
      : fault;
    if (problem) this.reportDamage(`the root directory: ${problem}`, chain.slice(-1));
    const perBlock = this.geometry.blockSize / ENTRY_BYTES;
    if (junkSlots.length > 0) {
      const slots = junkSlots.length === 1 ? `entry ${junkSlots[0]} is` : `entries ${describeRanges(junkSlots)} are`;
      const blocks = junkSlots.map((slot) => chain[Math.floor(slot / perBlock)] ?? ROOT_BLOCK);
      this.reportDamage(`the root directory: ${slots} garbled beyond recognition`, blocks);
    }
    for (const block of chain) this.owners[block] = OWNER.root;
    return { chain, entries: found.slice(0, chain.length * perBlock), junkSlots, isCut };
  }

  private claimContent(file: ScannedFile): void {
    const { size, firstBlock } = file.entry;
    const { chain, fault } = firstBlock === 0 ? { chain: [], fault: undefined } : this.followChain(firstBlock);
    file.chain = chain;
    file.readableBytes = Math.min(size, this.bytesPresent(chain));
    if (fault) this.reportDamage(`${nameOf(file)}: ${fault}`, chain.slice(-1));
    if (file.readableBytes < size) {
      const has = `${plural(chain.length, 'block')}, holding only ${file.readableBytes}`;
      this.reportDamage(`${nameOf(file)}: claims ${plural(size, 'byte')} but has ${has}`, chain.slice(-1));
    }
    this.claim(file, chain.slice(0, this.blocksFor(size)), file.slot);
  }

  private claimExtraBlocks(file: ScannedFile): void {
    const extra = file.chain.slice(this.blocksFor(file.entry.size));
    const taken = this.claim(file, extra, OWNER.leaked);
    if (taken.length > 0)
      this.reportWarning(`${nameOf(file)}: ${describeBlocks(taken)} leaked, past what its size needs`);
  }

  private claim(file: ScannedFile, blocks: readonly number[], owner: number): number[] {
    const shared = blocks.filter((block) => this.owners[block] !== OWNER.free);
    const taken = blocks.filter((block) => this.owners[block] === OWNER.free);
    if (shared[0] !== undefined) {
      this.reportDamage(
        `${nameOf(file)}: shares ${describeBlocks(shared)} with ${this.describeOwner(shared[0])}`,
        shared,
      );
    }
    for (const block of taken) this.owners[block] = owner;
    return taken;
  }

  /** PennOS cannot open another implementation's subdirectory, but its blocks must not be reported as leaked. */
  private claimSubdirectory(directory: ScannedFile): void {
    const pending = [directory.entry];
    for (const entry of pending) {
      const chain = this.followChain(entry.firstBlock).chain.filter((block) => this.owners[block] === OWNER.free);
      for (const block of chain) this.owners[block] = directory.slot;
      if (entry === directory.entry) directory.chain = chain;
      if (entry.isDirectory) for (const child of this.entriesOf(chain)) if (child.isLive) pending.push(child);
    }
  }

  /** Some implementations give an empty file a block, and others leave its first block unset. */
  private claimBlocksOfEmptyFile(file: ScannedFile): void {
    if (this.owners[file.entry.firstBlock] !== OWNER.free) return;
    const { chain, fault } = this.followChain(file.entry.firstBlock);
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
    if (leaked.length > 0) this.reportWarning(`${describeBlocks(leaked)} leaked: in use, but by no file`);
  }

  private checkEntries(): void {
    this.entries.forEach((entry, slot) => {
      if (entry.mark === MARK.deletedButOpen && !this.junkSlots.has(slot))
        this.reportWarning(`entry ${slot} is left marked as deleted but still open`);
    });
    const names = new Set<string>();
    for (const file of this.files) {
      if (hasControlCharacter(file.entry.name))
        this.reportWarning(`${nameOf(file)}: entry ${file.slot} has a control character in its name`);
      else if (names.has(file.entry.name))
        this.reportWarning(`${nameOf(file)}: entry ${file.slot} repeats the name of an earlier file`);
      names.add(file.entry.name);
    }
  }

  private followChain(first: number): FollowedChain {
    const seen = new Set<number>();
    for (let block = first, from = 'its entry'; ; from = `block ${block}`, block = this.fat[block] ?? FREE) {
      const fault = this.faultInLink(block, seen);
      if (fault) return { chain: [...seen], fault: `${from} links to block ${block}, ${fault}` };
      seen.add(block);
      if (this.fat[block] === END_OF_CHAIN) return { chain: [...seen] };
    }
  }

  private faultInLink(block: number, seen: ReadonlySet<number>): string | undefined {
    if (block < 1 || block > this.geometry.blocks) return 'which is out of range';
    if (this.fat[block] === FREE) return 'which is free';
    return seen.has(block) ? 'which makes a loop' : undefined;
  }

  /** Returns how many bytes of a chain can be read before reaching one that is missing from a truncated image. */
  private bytesPresent(chain: readonly number[]): number {
    const { blockSize } = this.geometry;
    const room = (block: number): number => Math.max(0, this.device.size - blockOffset(this.geometry, block));
    const cut = chain.findIndex((block) => room(block) < blockSize);
    return cut < 0 ? chain.length * blockSize : cut * blockSize + room(chain[cut] ?? 0);
  }

  private entriesOf(chain: readonly number[]): Entry[] {
    const { blockSize } = this.geometry;
    const entries: Entry[] = [];
    for (const block of chain) {
      const bytes = readPadded(this.device, blockOffset(this.geometry, block), blockSize);
      const found = entriesIn(bytes);
      entries.push(...found);
      if (found.length * ENTRY_BYTES < blockSize) break;
    }
    return entries;
  }

  private describeOwner(block: number): string {
    const owner = this.owners[block] ?? OWNER.free;
    if (owner === OWNER.root) return 'the root directory';
    return printable(this.entries[owner]?.name ?? 'another file');
  }

  private reportDamage(text: string, blocks: readonly number[] = []): void {
    this.findings.push({ damage: true, text });
    for (const block of blocks) this.damagedBlocks.add(block);
  }

  private reportWarning(text: string): void {
    this.findings.push({ damage: false, text });
  }
}

const nameOf = (file: ScannedFile): string => printable(file.entry.name);

/** Returns text such as `blocks 2-8, 11`. */
function describeBlocks(blocks: readonly number[]): string {
  return `${blocks.length === 1 ? 'block' : 'blocks'} ${describeRanges(blocks)}`;
}

function describeRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const range = ranges.at(-1);
    if (range && range[1] + 1 === number) range[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}
