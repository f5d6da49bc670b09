// Collects the problems that a scan finds, and has the words with which they name files, directories and blocks.
import { MAX_DIRECTORY_DEPTH } from '../../abi/limits.js';
import { printable } from '../../abi/text.js';
import type { Finding } from '../../events/disk-events.js';
import type { ScannedDirectory, ScannedFile } from './scanned.js';

export class Findings {
  readonly all: Finding[] = [];
  readonly damagedBlocks = new Set<number>();

  damage(text: string, blocks: readonly number[] = []): void {
    this.all.push({ damage: true, text });
    for (const block of blocks) this.damagedBlocks.add(block);
  }

  warning(text: string): void {
    this.all.push({ damage: false, text });
  }
}

/** Returns the file's path from the root. A path that is deeper than PennOS would make loses its start. */
export function describeFile(file: ScannedFile): string {
  const names: string[] = [];
  let next: ScannedFile | undefined = file;
  for (; next && names.length <= MAX_DIRECTORY_DEPTH; next = next.directory.file) names.unshift(next.entry.name);
  return printable((next ? '.../' : '') + names.join('/'));
}

export function describeDirectory({ file }: ScannedDirectory): string {
  return file ? describeFile(file) : 'the root directory';
}

/** Returns text such as `entry 3` in the root, or `docs: entry 3` elsewhere. */
export function describeEntry({ file }: ScannedDirectory, index: number): string {
  return `${file ? `${describeFile(file)}: ` : ''}entry ${index}`;
}

/** Returns text such as `blocks 2-8, 11`. */
export function describeBlocks(blocks: readonly number[]): string {
  return `${blocks.length === 1 ? 'block' : 'blocks'} ${describeRanges(blocks)}`;
}

export function describeRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const range = ranges.at(-1);
    if (range && range[1] + 1 === number) range[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}
