// Makes an image clean, keeping every byte that can be read. The caller has saved a backup.
import { MAX_NAME_BYTES } from '../abi/limits.js';
import { byteLength, plural, printable } from '../abi/text.js';
import { OWNER } from '../events/disk-events.js';
import { type BlockDevice, readPadded } from './block-device.js';
import { ENTRY_BYTES, type EntryChanges, hasControlCharacter, MARK } from './entry.js';
import { END_OF_CHAIN, FREE, forEachRun, offsetOf, writeFat } from './geometry.js';
import { judge } from './junk-entries.js';
import type { Survey, SurveyedFile } from './disk-scan.js';

/** Takes a file that no longer fits on the disk, and returns where it was put. */
type Rescue = (slot: number, bytes: Uint8Array) => string;

/** The device must already have its full size. Returns what was done, a line each. */
export function repair(device: BlockDevice, survey: Survey, rescue: Rescue): string[] {
  const { geometry, rootChain } = survey;
  const report: string[] = [];
  const fat = survey.fat.slice();
  const link = (chain: readonly number[]): void => {
    for (const [index, block] of chain.entries()) fat[block] = chain[index + 1] ?? END_OF_CHAIN;
  };
  const changes = new Map<number, EntryChanges>();

  const filled = survey.files.filter(({ entry }) => !entry.isDirectory && entry.size > 0);
  const contentOf = (file: SurveyedFile): number[] => file.chain.slice(0, survey.blocksFor(file.readable));
  const spare = spareBlocks(survey, filled, filled.flatMap(contentOf));
  for (const block of spare) fat[block] = FREE;
  link(rootChain);
  if (survey.rootIsCut) report.push(`the root directory: now ends with block ${rootChain.at(-1)}`);

  // The first claimant keeps a shared block, and every later one gets a copy.
  const taken = new Set(rootChain);
  for (const file of filled) {
    const name = printable(file.entry.name);
    const content = contentOf(file);
    const copies = content.filter((block) => taken.has(block)).length;
    if (copies > spare.length) {
      report.push(
        `${name}: no room for a copy of its shared blocks; emptied, and saved as ${rescue(file.slot, readAll(device, survey, file))}`,
      );
      changes.set(file.slot, { size: 0, firstBlock: 0 });
      for (const block of content) if (!taken.has(block)) fat[block] = FREE;
      continue;
    }
    const chain = content.map((block) =>
      taken.has(block) ? copyBlock(device, survey, block, spare.pop() ?? 0) : block,
    );
    for (const block of chain) taken.add(block);
    link(chain);
    if (copies > 0) report.push(`${name}: got its own copy of ${plural(copies, 'shared block')}`);
    if (file.readable < file.entry.size)
      report.push(`${name}: size cut to the ${plural(file.readable, 'byte')} that can be read`);
    changes.set(file.slot, { size: file.readable, firstBlock: chain[0] ?? 0 });
  }
  writeFat(device, fat, 1, geometry.blocks);

  for (const [slot, name] of reachableNames(survey.files)) {
    changes.set(slot, { ...changes.get(slot), name });
    report.push(`entry ${slot}: renamed to ${printable(name)}`);
  }
  survey.entries.forEach((entry, slot) => {
    if (entry.mark === MARK.deleted) return;
    const change = changes.get(slot);
    // An entry that only its data spoke for is junk once it has been emptied.
    const isJunk = survey.junk.has(slot) || judge(entry.with(change ?? {}), { geometry, fat }) === 'junk';
    const final = isJunk || !entry.isLive ? { mark: MARK.deleted } : change;
    if (!final) return;
    forEachRun(geometry, rootChain, slot * ENTRY_BYTES, ENTRY_BYTES, (offset) =>
      device.write(offset, entry.with(final).bytes),
    );
  });
  if (survey.junk.size > 0) report.push(`the root directory: cleared ${plural(survey.junk.size, 'garbled slot')}`);
  const freed = spare.filter((block) => survey.fat[block] !== FREE).length;
  if (freed > 0) report.push(`freed ${plural(freed, 'block')}`);
  device.sync();
  return report;
}

/** The blocks that nobody needs, highest first. What subdirectories and empty files own is left alone. */
function spareBlocks(survey: Survey, filled: readonly SurveyedFile[], content: readonly number[]): number[] {
  const needed = new Set([...survey.rootChain, ...content]);
  const rebuilt = new Set(filled.map(({ slot }) => slot));
  const spare: number[] = [];
  for (let block = survey.geometry.blocks; block > 0; block--) {
    const owner = survey.owners[block] ?? OWNER.free;
    if (!needed.has(block) && (owner < 0 || rebuilt.has(owner))) spare.push(block);
  }
  return spare;
}

function copyBlock(device: BlockDevice, { geometry }: Survey, from: number, to: number): number {
  device.write(offsetOf(geometry, to), readPadded(device, offsetOf(geometry, from), geometry.blockSize));
  return to;
}

function readAll(device: BlockDevice, { geometry }: Survey, file: SurveyedFile): Uint8Array {
  const bytes = new Uint8Array(file.readable);
  forEachRun(geometry, file.chain, 0, bytes.length, (offset, from, to) =>
    device.read(offset, bytes.subarray(from, to)),
  );
  return bytes;
}

/** New names, by slot, for the files that repeat an earlier one's or have one that cannot be typed. */
function reachableNames(files: readonly SurveyedFile[]): Map<number, string> {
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
