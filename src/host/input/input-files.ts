// Opens the host files that are named on a command line, and words what can go wrong with them.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { concatBytes } from '../../abi/text.js';
import { NotAnImageError, recognise } from '../../fat/geometry.js';
import { causeOf } from '../host-error.js';
import { type ImageFile, openImage } from '../images/image-file.js';
import { ImageBusyError } from '../images/image-lock.js';

const TOO_LARGE = 'too large (over 64 MiB)';
const READ_STAGES = [1 << 20, 8 << 20, (64 << 20) + 1];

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

/** Reads no further than `most`, so that a device or a pipe without end cannot fill the memory. */
function readUpTo(fd: number, most: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(most);
  let length = 0;
  for (let count = -1; count !== 0 && length < most; length += count)
    count = readSync(fd, buffer, length, most - length, null);
  return buffer.subarray(0, length);
}

/** `checkStart` sees ever longer starts of a large file, and may refuse it before the rest is read. */
export function readTextFile(path: string, checkStart?: (bytes: Uint8Array) => void): Uint8Array {
  const fd = openSync(path, 'r');
  try {
    let bytes: Uint8Array = new Uint8Array();
    for (const size of READ_STAGES) {
      bytes = concatBytes([bytes, readUpTo(fd, size - bytes.length)]);
      if (bytes.length < size) return bytes;
      checkStart?.(bytes);
    }
    throw new Error(TOO_LARGE);
  } finally {
    closeSync(fd);
  }
}

/** As `readTextFile`. A terminal or a pipe may have nothing yet, so this one waits. */
export async function readStandardInput(checkStart: (bytes: Uint8Array) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const stages = [...READ_STAGES];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length < (stages[0] ?? 0)) continue;
    checkStart(concatBytes(chunks));
    stages.shift();
    if (stages.length === 0) throw new Error(TOO_LARGE);
  }
  return concatBytes(chunks);
}

/** A folder does not hide a built-in lesson or workload of its name. */
export const isUsersFile = (name: string): boolean => existsSync(name) && !statSync(name).isDirectory();
