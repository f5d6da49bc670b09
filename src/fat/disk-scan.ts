// Reads a whole image without changing it: who owns each block, and what is wrong.
// Mounting and fsck both start here, so they cannot disagree.
import { plural, printable } from '../abi/text.js';
import { type Finding, OWNER } from '../events/disk-events.js';
import { type BlockDevice, readPadded } from './block-device.js';
import { ENTRY_BYTES, type Entry, entriesIn, hasControlCharacter, MARK } from './entry.js';
import { END_OF_CHAIN, FREE, type Geometry, offsetOf, ROOT_BLOCK, readFat, recognise } from './geometry.js';
import { extentOf } from './junk-entries.js';

export interface SurveyedFile {
  readonly slot: number;
  readonly entry: Entry;
  chain: number[];
  /** How many of its bytes can be read: all of them, unless the file is damaged. */
  readable: number;
}

interface Walk {
  readonly chain: number[];
  readonly fault?: string;
}

interface Root {
  readonly chain: number[];
  readonly entries: Entry[];
  readonly junk: readonly number[];
  readonly isCut: boolean;
}

export class Survey {
  readonly geometry: Geometry;
  readonly fat: Uint16Array;
  /** A slot or an OWNER for each block. A shared block belongs to its first claimant. */
  readonly owners: Int32Array;
  readonly rootChain: number[];
  /** Every slot up to the end of the directory, deleted ones too. */
  readonly entries: Entry[];
  /** The slots among them that hold something other than an entry. */
  readonly junk: ReadonlySet<number>;
  /** The directory's chain goes on past `rootChain`, into blocks that are no directory. */
  readonly rootIsCut: boolean;
  readonly files: SurveyedFile[];
  readonly findings: Finding[] = [];
  readonly damagedBlocks = new Set<number>();

  constructor(private readonly device: BlockDevice) {
    this.geometry = recognise(device);
    this.fat = readFat(device, this.geometry);
    this.owners = new Int32Array(this.geometry.blocks + 1).fill(OWNER.free);
    if (device.size < this.geometry.imageBytes) {
      this.damage(`the image is cut off: it has ${device.size} of its ${this.geometry.imageBytes} bytes`);
    }
    const root = this.claimRoot();
    this.rootChain = root.chain;
    this.entries = root.entries;
    this.junk = new Set(root.junk);
    this.rootIsCut = root.isCut;
    this.files = this.entries.flatMap((entry, slot) =>
      entry.isLive && !this.junk.has(slot) ? [{ slot, entry, chain: [], readable: 0 }] : [],
    );

    // The order decides who owns a block that several entries reach: the strongest claim comes first.
    const regular = this.files.filter(({ entry }) => !entry.isDirectory);
    const filled = regular.filter(({ entry }) => entry.size > 0);
    for (const file of filled) this.claimContent(file);
    for (const file of this.files) if (file.entry.isDirectory) this.claimSubdirectory(file);
    for (const file of filled) this.claimSurplus(file);
    for (const file of regular) if (file.entry.size === 0) this.claimIfUnclaimed(file);

    this.findLeaks();
    this.checkEntries();
  }

  blocksFor(bytes: number): number {
    return Math.ceil(bytes / this.geometry.blockSize);
  }

  private claimRoot(): Root {
    const { chain: whole, fault } = this.walk(ROOT_BLOCK);
    if (whole.length === 0) whole.push(ROOT_BLOCK);
    const found = this.entriesOf(whole);
    const { cutAfter, junk } = extentOf(found, this);
    const chain = whole.slice(0, cutAfter);
    const isCut = chain.length < whole.length;
    // Whatever is wrong further along is no longer the directory's fault.
    const problem = isCut
      ? `block ${chain.at(-1)} links to block ${whole[chain.length]}, which is no directory`
      : fault;
    if (problem) this.damage(`the root directory: ${problem}`, chain.slice(-1));
    const perBlock = this.geometry.blockSize / ENTRY_BYTES;
    if (junk.length > 0) {
      const slots = junk.length === 1 ? `entry ${junk[0]} is` : `entries ${describeRuns(junk)} are`;
      const blocks = junk.map((slot) => chain[Math.floor(slot / perBlock)] ?? ROOT_BLOCK);
      this.damage(`the root directory: ${slots} garbled beyond recognition`, blocks);
    }
    for (const block of chain) this.owners[block] = OWNER.root;
    return { chain, entries: found.slice(0, chain.length * perBlock), junk, isCut };
  }

  private claimContent(file: SurveyedFile): void {
    const { size, firstBlock } = file.entry;
    const { chain, fault } = firstBlock === 0 ? { chain: [], fault: undefined } : this.walk(firstBlock);
    file.chain = chain;
    file.readable = Math.min(size, this.bytesPresent(chain));
    if (fault) this.damage(`${nameOf(file)}: ${fault}`, chain.slice(-1));
    if (file.readable < size) {
      const has = `${plural(chain.length, 'block')}, holding only ${file.readable}`;
      this.damage(`${nameOf(file)}: claims ${plural(size, 'byte')} but has ${has}`, chain.slice(-1));
    }
    this.claim(file, chain.slice(0, this.blocksFor(size)), file.slot);
  }

  private claimSurplus(file: SurveyedFile): void {
    const surplus = file.chain.slice(this.blocksFor(file.entry.size));
    const taken = this.claim(file, surplus, OWNER.leaked);
    if (taken.length > 0) this.warn(`${nameOf(file)}: ${describeBlocks(taken)} leaked, past what its size needs`);
  }

  private claim(file: SurveyedFile, blocks: readonly number[], owner: number): number[] {
    const shared = blocks.filter((block) => this.owners[block] !== OWNER.free);
    const taken = blocks.filter((block) => this.owners[block] === OWNER.free);
    if (shared[0] !== undefined) {
      this.damage(`${nameOf(file)}: shares ${describeBlocks(shared)} with ${this.describeOwner(shared[0])}`, shared);
    }
    for (const block of taken) this.owners[block] = owner;
    return taken;
  }

  /** We cannot enter a subdirectory, but nothing in it may be taken for a leak. */
  private claimSubdirectory(directory: SurveyedFile): void {
    const pending = [directory.entry];
    for (const entry of pending) {
      const chain = this.walk(entry.firstBlock).chain.filter((block) => this.owners[block] === OWNER.free);
      for (const block of chain) this.owners[block] = directory.slot;
      if (entry === directory.entry) directory.chain = chain;
      if (entry.isDirectory) for (const child of this.entriesOf(chain)) if (child.isLive) pending.push(child);
    }
  }

  /** Some implementations give an empty file a block, and others leave its first block unset. */
  private claimIfUnclaimed(file: SurveyedFile): void {
    if (this.owners[file.entry.firstBlock] !== OWNER.free) return;
    const { chain, fault } = this.walk(file.entry.firstBlock);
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
    if (leaked.length > 0) this.warn(`${describeBlocks(leaked)} leaked: in use, but by no file`);
  }

  private checkEntries(): void {
    this.entries.forEach((entry, slot) => {
      if (entry.mark === MARK.deletedButOpen && !this.junk.has(slot))
        this.warn(`entry ${slot} is left marked as deleted but still open`);
    });
    const names = new Set<string>();
    for (const file of this.files) {
      if (hasControlCharacter(file.entry.name))
        this.warn(`${nameOf(file)}: entry ${file.slot} has a control character in its name`);
      else if (names.has(file.entry.name))
        this.warn(`${nameOf(file)}: entry ${file.slot} repeats the name of an earlier file`);
      names.add(file.entry.name);
    }
  }

  private walk(first: number): Walk {
    const seen = new Set<number>();
    for (let block = first, from = 'its entry'; ; from = `block ${block}`, block = this.fat[block] ?? FREE) {
      const fault = this.faultOf(block, seen);
      if (fault) return { chain: [...seen], fault: `${from} links to block ${block}, ${fault}` };
      seen.add(block);
      if (this.fat[block] === END_OF_CHAIN) return { chain: [...seen] };
    }
  }

  private faultOf(block: number, seen: ReadonlySet<number>): string | undefined {
    if (block < 1 || block > this.geometry.blocks) return 'which is out of range';
    if (this.fat[block] === FREE) return 'which is free';
    return seen.has(block) ? 'which makes a loop' : undefined;
  }

  /** How many bytes of a chain lie before the first that a cut-off image lacks. */
  private bytesPresent(chain: readonly number[]): number {
    const { blockSize } = this.geometry;
    const room = (block: number): number => Math.max(0, this.device.size - offsetOf(this.geometry, block));
    const cut = chain.findIndex((block) => room(block) < blockSize);
    return cut < 0 ? chain.length * blockSize : cut * blockSize + room(chain[cut] ?? 0);
  }

  private entriesOf(chain: readonly number[]): Entry[] {
    const { blockSize } = this.geometry;
    const entries: Entry[] = [];
    for (const block of chain) {
      const bytes = readPadded(this.device, offsetOf(this.geometry, block), blockSize);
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

  private damage(text: string, blocks: readonly number[] = []): void {
    this.findings.push({ damage: true, text });
    for (const block of blocks) this.damagedBlocks.add(block);
  }

  private warn(text: string): void {
    this.findings.push({ damage: false, text });
  }
}

const nameOf = (file: SurveyedFile): string => printable(file.entry.name);

/** As in `blocks 2-8, 11`. */
function describeBlocks(blocks: readonly number[]): string {
  return `${blocks.length === 1 ? 'block' : 'blocks'} ${describeRuns(blocks)}`;
}

function describeRuns(numbers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run && run[1] + 1 === number) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}
