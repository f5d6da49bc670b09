// Chooses the names that a repair gives to files whose own names cannot stay.
import { MAX_NAME_BYTES } from '../../abi/limits.js';
import { byteLength } from '../../abi/text.js';
import { hasControlCharacter } from '../names.js';
import type { ScannedFile } from './scanned.js';

/** Returns a new name for each file of one directory whose name repeats an earlier one or cannot be typed. */
export function replacementNames(files: readonly ScannedFile[]): Map<ScannedFile, string> {
  const inUse = new Set(files.map(({ entry }) => entry.name));
  const seen = new Set<string>();
  const renamed = new Map<ScannedFile, string>();
  let serial = 0;
  for (const file of files) {
    const { entry } = file;
    if (!seen.has(entry.name) && !hasControlCharacter(entry.name)) {
      seen.add(entry.name);
      continue;
    }
    const stem = [...entry.name].map((character) => (hasControlCharacter(character) ? '_' : character)).join('');
    // A name read as Windows-1252 can be too long as UTF-8, so even this one may need cutting.
    let name = stem === entry.name ? stem : withSuffix(stem, '');
    while (inUse.has(name)) name = withSuffix(stem, `~${++serial}`);
    inUse.add(name);
    renamed.set(file, name);
  }
  return renamed;
}

function withSuffix(name: string, suffix: string): string {
  const characters = [...name];
  while (byteLength(characters.join('') + suffix) > MAX_NAME_BYTES) characters.pop();
  return characters.join('') + suffix;
}
