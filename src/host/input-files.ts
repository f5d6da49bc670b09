// Opens the host files that are named on a command line, and words what can go wrong with them.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { NotAnImageError, recognise } from '../fat/geometry.js';
import type { Job } from '../machine/jobs.js';
import { parseWorkload } from '../workloads/parse.js';
import { about, causeOf } from './host-error.js';
import { isSameFile } from './host-files.js';
import { type ImageFile, isImage, openImage } from './image-file.js';
import { ImageBusyError } from './image-lock.js';
import { packagePath } from './package-files.js';

const MAX_TEXT_BYTES = 64 << 20;

/** `howToMake` is the way out if the file is missing or is no image. */
export function openDisk(path: string, access: 'read' | 'write', howToMake: string): ImageFile {
  let image: ImageFile | undefined;
  try {
    image = openImage(path, access);
    recognise(image);
    return image;
  } catch (error) {
    image?.close();
    const cause = causeOf(error);
    if (error instanceof NotAnImageError) throw new Error(`${path}: not a PennFAT image: ${cause}; ${howToMake}`);
    if (error instanceof ImageBusyError) throw new Error(`${path}: ${cause}; quit that, or use pennos-tui --scratch`);
    throw new Error(`${path}: ${cause}${existsSync(path) ? '' : `; ${howToMake}`}`);
  }
}

/** Refuses an output file that is one of `inUse` (from a description to a path), or any disk image. */
export function checkOutput(path: string, inUse: Readonly<Record<string, string | undefined>>): void {
  for (const [what, other] of Object.entries(inUse)) {
    if (other !== undefined && (resolve(path) === resolve(other) || isSameFile(path, other))) {
      throw new Error(`${path}: that is ${what}; name another file to write to`);
    }
  }
  if (!about(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return;
  const file = about(path, () => openImage(path, 'read'));
  const holdsFiles = isImage(file);
  file.close();
  if (holdsFiles) throw new Error(`${path}: that is a PennFAT image; name another file to write to`);
}

export function unusedPath(wanted: string): string {
  let path = wanted;
  for (let serial = 2; existsSync(path); serial++) path = `${wanted}${serial}`;
  return path;
}

export function readTextFile(path: string): Uint8Array {
  if (statSync(path).size > MAX_TEXT_BYTES) throw new Error('too large (over 64 MiB)');
  return readFileSync(path);
}

export const exampleWorkloads = (): string[] =>
  readdirSync(packagePath('docs', 'workloads')).map((file) => basename(file, '.csv'));

/** `name` is a file, or else one of the examples. */
export function loadWorkload(name: string): { jobs: Job[]; warnings: string[] } {
  const isExample = !existsSync(name) && exampleWorkloads().includes(name);
  if (!isExample && !existsSync(name)) {
    throw new Error(`${name}: no such file or directory; the built-in workloads are ${exampleWorkloads().join(', ')}`);
  }
  const path = isExample ? packagePath('docs', 'workloads', `${name}.csv`) : name;
  const { jobs, warnings } = about(name, () => parseWorkload(readTextFile(path)));
  return { jobs, warnings: warnings.map((warning) => `${name}: warning: ${warning}`) };
}
