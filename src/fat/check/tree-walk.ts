// Walks the directories of an image from the root down, and reports what is wrong with their chains and their links
// to each other. It uses queues and no recursion, since another program's image may be of any depth.
import { DOT_NAMES, ENTRY_BYTES, type Entry } from '../../abi/directory-entry.js';
import { FREE, ROOT_BLOCK } from '../../abi/fat-values.js';
import { describeDirectory, describeFile, describeRanges, type Findings } from './findings.js';
import { findDirectoryEnd } from './junk-entries.js';
import type { RawDisk } from './raw-disk.js';
import { type ScannedDirectory, type ScannedFile, wrongDots } from './scanned.js';

/** A directory's chain as the FAT gives it. */
interface LinkedChain {
  readonly blocks: readonly number[];
  readonly fault: string | undefined;
  /** How many of the blocks may belong to the directory. */
  readonly usable: number;
  /** True if the block after those holds junk. */
  readonly endsInJunk: boolean;
}

export class TreeWalk {
  readonly root: ScannedDirectory;
  /** In both lists, a directory comes before everything in it. */
  readonly directories: ScannedDirectory[] = [];
  readonly files: ScannedFile[] = [];
  private readonly directoryOfBlock = new Map<number, ScannedDirectory>();
  private readonly linkedChains = new Map<ScannedDirectory, LinkedChain>();
  private readonly entriesPerBlock: number;
  /** How many of `files` the walk has looked at. */
  private filesSeen = 0;
  private nextSlot = 0;

  constructor(
    private readonly disk: RawDisk,
    private readonly findings: Findings,
  ) {
    this.entriesPerBlock = disk.geometry.blockSize / ENTRY_BYTES;
    this.root = this.readDirectory(undefined, ROOT_BLOCK);
    // If a directory has two names, the one that its `..` agrees with is the true one, so other entries wait.
    const waiting: ScannedFile[] = [];
    this.visitNewFiles(waiting);
    for (const file of waiting) {
      this.visit(file);
      this.visitNewFiles(waiting);
    }
    for (const [directory, linked] of this.linkedChains) {
      this.finishChain(directory, linked);
      this.checkEntries(directory);
    }
  }

  private visitNewFiles(waiting: ScannedFile[]): void {
    for (let file = this.files[this.filesSeen]; file; file = this.files[++this.filesSeen]) {
      if (!file.entry.isDirectory) continue;
      if (this.disk.dotsIn(file.entry.firstBlock)?.parent === file.directory.firstBlock) this.visit(file);
      else waiting.push(file);
    }
  }

  private visit(file: ScannedFile): void {
    const { firstBlock } = file.entry;
    const known = this.directoryOfBlock.get(firstBlock);
    if (!known && this.leadsToSubdirectory(file.entry)) {
      file.contents = this.readDirectory(file, firstBlock);
      file.chain = file.contents.chain;
    }
    // Some implementations give the root a `.` and a `..` of its own, which do no harm.
    if (known?.firstBlock !== firstBlock || (known === this.root && file.directory === this.root)) return;
    file.sameAs = known;
    const problem = isInside(file, known) ? 'is a directory inside itself: it leads back to' : 'is a second name for';
    this.findings.damage(`${describeFile(file)}: ${problem} ${describeDirectory(known)}`, [firstBlock]);
  }

  private leadsToSubdirectory({ isDirectory, firstBlock }: Entry): boolean {
    const dots = isDirectory ? this.disk.dotsIn(firstBlock) : undefined;
    // A block that the FAT calls free needs more proof.
    return dots !== undefined && (this.disk.fat[firstBlock] !== FREE || dots.self === firstBlock);
  }

  /** Takes only the blocks that hold entries. `finishChain` adds the rest, once every directory has had its turn. */
  private readDirectory(file: ScannedFile | undefined, firstBlock: number): ScannedDirectory {
    const { chain: blocks, fault } = this.disk.followChain(firstBlock);
    if (blocks.length === 0) blocks.push(firstBlock);
    const firstForeign = blocks.findIndex(
      (block) => block !== firstBlock && (this.directoryOfBlock.has(block) || this.disk.dotsIn(block)),
    );
    const own = firstForeign < 0 ? blocks : blocks.slice(0, firstForeign);
    const found = this.disk.entriesOf(own);
    const dotCount = file ? DOT_NAMES.length : 0;
    const isKnown = (entry: Entry, index: number): boolean => index < dotCount || this.leadsToSubdirectory(entry);
    const { cutAfter, junkIndexes } = findDirectoryEnd(found, this.disk, isKnown);
    const usable = cutAfter ?? own.length;
    const entries = found.slice(0, usable * this.entriesPerBlock);
    const chain = own.slice(0, Math.max(1, Math.ceil(entries.length / this.entriesPerBlock)));

    const junk = new Set(junkIndexes);
    const directory: ScannedDirectory = {
      file,
      firstBlock,
      chain,
      entries,
      junkIndexes: junk,
      files: [],
      isCut: false,
    };
    for (const block of chain) this.directoryOfBlock.set(block, directory);
    this.directories.push(directory);
    this.linkedChains.set(directory, { blocks, fault, usable, endsInJunk: cutAfter !== undefined });
    entries.forEach((entry, index) => {
      const slot = this.nextSlot++;
      if (index < dotCount || !entry.isLive || junk.has(index)) return;
      const child = { slot, directory, index, entry, chain: [], readableBytes: 0 };
      directory.files.push(child);
      this.files.push(child);
    });
    return directory;
  }

  private finishChain(directory: ScannedDirectory, { blocks, fault, usable, endsInJunk }: LinkedChain): void {
    const { chain } = directory;
    for (const block of blocks.slice(chain.length, usable)) {
      if (this.directoryOfBlock.has(block)) break;
      this.directoryOfBlock.set(block, directory);
      chain.push(block);
    }
    directory.isCut = chain.length < blocks.length;
    const reason = endsInJunk ? 'is no directory' : 'belongs to another directory';
    // A bad link beyond the point where the chain was cut is not damage to the directory.
    const problem = directory.isCut
      ? `block ${chain.at(-1)} links to block ${blocks[chain.length]}, which ${reason}`
      : fault;
    if (problem) this.findings.damage(`${describeDirectory(directory)}: ${problem}`, chain.slice(-1));
  }

  private checkEntries(directory: ScannedDirectory): void {
    const junk = [...directory.junkIndexes];
    if (junk.length > 0) {
      const which = junk.length === 1 ? `entry ${junk[0]} is` : `entries ${describeRanges(junk)} are`;
      const blocks = junk.map((index) => directory.chain[Math.floor(index / this.entriesPerBlock)] ?? ROOT_BLOCK);
      this.findings.damage(`${describeDirectory(directory)}: ${which} garbled beyond recognition`, blocks);
    }
    for (const { name, found, expected } of wrongDots(directory)) {
      const problem = `its ${name} points to block ${found} instead of block ${expected}`;
      this.findings.warning(`${describeDirectory(directory)}: ${problem}`);
    }
  }
}

function isInside(file: ScannedFile, directory: ScannedDirectory): boolean {
  for (let next: ScannedFile | undefined = file; next; next = next.directory.file) {
    if (next.directory === directory) return true;
  }
  return false;
}
