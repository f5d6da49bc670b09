// Opens the disk images and text files that are named on a command line, with clear errors when that fails.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { concatBytes } from '../../abi/text.js';
import { NotAnImageError, readGeometry } from '../../fat/geometry.js';
import { causeOf } from '../host-error.js';
import { type ImageFile, openImage } from '../images/image-file.js';
import { ImageBusyError } from '../images/image-lock.js';

const TOO_LARGE = 'too large (over 64 MiB)';
const READ_LIMITS = [1 << 20, 8 << 20, (64 << 20) + 1];

/** `howToMake` is the advice to give if the file is missing or is not an image. */
export function openDisk(path: string, access: 'read' | 'write', howToMake: string): ImageFile {
  let image: ImageFile | undefined;
  try {
    image = openImage(path, access);
    readGeometry(image);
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

/** Reads a large file in stages. After each, `checkStart` gets the bytes so far and may throw to refuse the file. */
export function readTextFile(path: string, checkStart?: (bytes: Uint8Array) => void): Uint8Array {
  const fd = openSync(path, 'r');
  try {
    let bytes: Uint8Array = new Uint8Array();
    for (const size of READ_LIMITS) {
      bytes = concatBytes([bytes, readUpTo(fd, size - bytes.length)]);
      if (bytes.length < size) return bytes;
      checkStart?.(bytes);
    }
    throw new Error(TOO_LARGE);
  } finally {
    closeSync(fd);
  }
}

/** Reads standard input as `readTextFile` reads a file, but waits for a terminal or a pipe to supply it. */
export async function readStandardInput(checkStart: (bytes: Uint8Array) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const limits = [...READ_LIMITS];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length < (limits[0] ?? 0)) continue;
    checkStart(concatBytes(chunks));
    limits.shift();
    if (limits.length === 0) throw new Error(TOO_LARGE);
  }
  return concatBytes(chunks);
}

/** A user's file is preferred to a built-in lesson or example of the same name, but a folder is not. */
export const isUsersFile = (name: string): boolean => existsSync(name) && !statSync(name).isDirectory();
