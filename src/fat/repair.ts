// Repairs a damaged image for fsck, keeping every byte that can still be read. The caller must save a backup first.
import { MAX_NAME_BYTES } from '../abi/limits.js';
import { byteLength, plural, printable } from '../abi/text.js';
import { OWNER } from '../events/disk-events.js';
import { type BlockDevice, readPadded } from './block-device.js';
import type { DiskScan, ScannedFile } from './disk-scan.js';
import { ENTRY_BYTES, type EntryChanges, hasControlCharacter, MARK } from './entry.js';
import { blockOffset, END_OF_CHAIN, FREE, forEachExtent, writeFat } from './geometry.js';
import { classifyEntry } from './junk-entries.js';

/** Saves a file that no longer fits on the disk, and returns the path that it was saved under. */
type SaveOnHost = (slot: number, bytes: Uint8Array) => string;

/** Returns a line for each repair that was made. The device must already have the image's full size. */
export function repair(device: BlockDevice, scan: DiskScan, saveOnHost: SaveOnHost): string[] {
  const { geometry, rootChain } = scan;
  const report: string[] = [];
  const fat = scan.fat.slice();
  const link = (chain: readonly number[]): void => {
    for (const [index, block] of chain.entries()) fat[block] = chain[index + 1] ?? END_OF_CHAIN;
  };
  const changes = new Map<number, EntryChanges>();

  const nonEmptyFiles = scan.files.filter(({ entry }) => !entry.isDirectory && entry.size > 0);
  const contentOf = (file: ScannedFile): number[] => file.chain.slice(0, scan.blocksFor(file.readableBytes));
  const spare = spareBlocks(scan, nonEmptyFiles, nonEmptyFiles.flatMap(contentOf));
  for (const block of spare) fat[block] = FREE;
  link(rootChain);
  if (scan.rootIsCut) report.push(`the root directory: now ends with block ${rootChain.at(-1)}`);

  // When files share a block, the first file keeps it and each later file gets a copy.
  const taken = new Set(rootChain);
  for (const file of nonEmptyFiles) {
    const name = printable(file.entry.name);
    const content = contentOf(file);
    const copies = content.filter((block) => taken.has(block)).length;
    if (copies > spare.length) {
      report.push(
        `${name}: no room for a copy of its shared blocks; emptied, and saved as ${saveOnHost(file.slot, readAll(device, scan, file))}`,
      );
      changes.set(file.slot, { size: 0, firstBlock: 0 });
      for (const block of content) if (!taken.has(block)) fat[block] = FREE;
      continue;
    }
    const chain = content.map((block) => (taken.has(block) ? copyBlock(device, scan, block, spare.pop() ?? 0) : block));
    for (const block of chain) taken.add(block);
    link(chain);
    if (copies > 0) report.push(`${name}: got its own copy of ${plural(copies, 'shared block')}`);
    if (file.readableBytes < file.entry.size)
      report.push(`${name}: size cut to the ${plural(file.readableBytes, 'byte')} that can be read`);
    changes.set(file.slot, { size: file.readableBytes, firstBlock: chain[0] ?? 0 });
  }
  writeFat(device, fat, 1, geometry.blocks);

  for (const [slot, name] of replacementNames(scan.files)) {
    changes.set(slot, { ...changes.get(slot), name });
    report.push(`entry ${slot}: renamed to ${printable(name)}`);
  }
  scan.entries.forEach((entry, slot) => {
    if (entry.mark === MARK.deleted) return;
    const change = changes.get(slot);
    // An entry that looked real only because of its data becomes junk once the file has been emptied.
    const isJunk = scan.junkSlots.has(slot) || classifyEntry(entry.with(change ?? {}), { geometry, fat }) === 'junk';
    const finalChange = isJunk || !entry.isLive ? { mark: MARK.deleted } : change;
    if (!finalChange) return;
    forEachExtent(geometry, rootChain, slot * ENTRY_BYTES, ENTRY_BYTES, (offset) =>
      device.write(offset, entry.with(finalChange).bytes),
    );
  });
  if (scan.junkSlots.size > 0)
    report.push(`the root directory: cleared ${plural(scan.junkSlots.size, 'garbled slot')}`);
  const freed = spare.filter((block) => scan.fat[block] !== FREE).length;
  if (freed > 0) report.push(`freed ${plural(freed, 'block')}`);
  device.sync();
  return report;
}

/** Returns the blocks that no file needs, highest first. Blocks of subdirectories and empty files are kept. */
function spareBlocks(scan: DiskScan, nonEmptyFiles: readonly ScannedFile[], content: readonly number[]): number[] {
  const needed = new Set([...scan.rootChain, ...content]);
  const rebuilt = new Set(nonEmptyFiles.map(({ slot }) => slot));
  const spare: number[] = [];
  for (let block = scan.geometry.blocks; block > 0; block--) {
    const owner = scan.owners[block] ?? OWNER.free;
    if (!needed.has(block) && (owner < 0 || rebuilt.has(owner))) spare.push(block);
  }
  return spare;
}

function copyBlock(device: BlockDevice, { geometry }: DiskScan, from: number, to: number): number {
  device.write(blockOffset(geometry, to), readPadded(device, blockOffset(geometry, from), geometry.blockSize));
  return to;
}

function readAll(device: BlockDevice, { geometry }: DiskScan, file: ScannedFile): Uint8Array {
  const bytes = new Uint8Array(file.readableBytes);
  forEachExtent(geometry, file.chain, 0, bytes.length, (offset, from, to) =>
    device.read(offset, bytes.subarray(from, to)),
  );
  return bytes;
}

/** Returns a new name, by slot, for each file whose name repeats an earlier one or cannot be typed. */
function replacementNames(files: readonly ScannedFile[]): Map<number, string> {
  const inUse = new Set(files.map(({ entry }) => entry.name));
  const seen = new Set<string>();
  const renamed = new Map<number, string>();
  let serial = 0;
  for (const { slot, entry } of files) {
    if (!seen.has(entry.name) && !hasControlCharacter(entry.name)) {
      seen.add(entry.name);
      continue;
    }
    const stem = [...entry.name].map((character) => (hasControlCharacter(character) ? '_' : character)).join('');
    // A name read as Windows-1252 can be too long as UTF-8, so even this one may need cutting.
    let name = stem === entry.name ? stem : withSuffix(stem, '');
    while (inUse.has(name)) name = withSuffix(stem, `~${++serial}`);
    inUse.add(name);
    renamed.set(slot, name);
  }
  return renamed;
}

function withSuffix(name: string, suffix: string): string {
  const characters = [...name];
  while (byteLength(characters.join('') + suffix) > MAX_NAME_BYTES) characters.pop();
  return characters.join('') + suffix;
}
