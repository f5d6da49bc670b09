// Every file that PennOS writes on the host is opened here. A file that has content is replaced only if
// the kind of output allows it, and no kind but `mkfs`'s own replaces a disk image.
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { printable } from '../../abi/text.js';
import { readPadded } from '../../fat/block-device.js';
import { emptyImageStart, geometryOf } from '../../fat/geometry.js';
import { about } from '../host-error.js';
import { isImage, openImage } from '../images/image-file.js';
import { IMAGE, type OutputKind, type Verdict } from './output-kinds.js';

const HEAD_BYTES = 65_536;

/** From a description, such as `the workload`, to the path of a file that this run needs. */
export type FilesInUse = Readonly<Record<string, string | undefined>>;

export class RefusedOutput extends Error {}

interface Output {
  /** A regular file is empty, and open for reading too. */
  readonly fd: number;
  /** Where the file's earlier content was kept, if it was. */
  readonly backup: string | undefined;
}

/** Changes nothing, so that a run can be refused before it starts. */
export function checkOutput(path: string, kind: OutputKind, inUse: FilesInUse = {}): Verdict {
  for (const [what, other] of Object.entries(inUse)) {
    if (other !== undefined && isSameFile(path, other)) throw new RefusedOutput(`that is ${what}; ${kind.wayOut}`);
  }
  const stat = statSync(path, { throwIfNoEntry: false });
  if (!stat?.isFile() || stat.size === 0) return 'replace';
  const file = openImage(path, 'read');
  try {
    const holdsFiles = isImage(file);
    const verdict = holdsFiles ? kind.overAnImage : kind.judge(readPadded(file, 0, Math.min(file.size, HEAD_BYTES)));
    if (verdict !== 'refuse') return verdict;
    throw new RefusedOutput(`that is ${holdsFiles ? 'a PennFAT image' : `not ${kind.name}`}; ${kind.wayOut}`);
  } finally {
    file.close();
  }
}

export function openOutput(path: string, kind: OutputKind): Output {
  const backup = checkOutput(path, kind) === 'keep' ? backUp(path) : undefined;
  // If a file is in the folder's place, opening says so better than mkdir would.
  if (kind.makesFolder && !existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
  if (statSync(path, { throwIfNoEntry: false })?.isFIFO()) return { fd: openPipe(path), backup };
  // Not for appending, because Windows cannot truncate such a file.
  const fd = openSync(path, constants.O_RDWR | constants.O_CREAT);
  if (fstatSync(fd).isFile()) ftruncateSync(fd);
  return { fd, backup };
}

/** For writing only: a process that could read its own pipe would never learn that the real reader has gone. */
function openPipe(path: string): number {
  let trial: number | undefined;
  try {
    trial = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
    process.stderr.write(`Waiting for a program to read the pipe ${printable(path)}.\n`);
  }
  const fd = openSync(path, constants.O_WRONLY);
  // Closed any sooner, it would have looked to the reader like the end of the output.
  if (trial !== undefined) closeSync(trial);
  return fd;
}

/** Returns where the earlier content was kept, if it was. */
export function saveOutput(path: string, kind: OutputKind, content: string): string | undefined {
  const { fd, backup } = openOutput(path, kind);
  try {
    writeFileSync(fd, content);
  } finally {
    closeSync(fd);
  }
  return backup;
}

/** Returns the copy's name. */
export function backUp(path: string): string {
  const backup = unusedPath(`${path}.bak`);
  about(`cannot save the backup ${backup}`, () => copyFileSync(path, backup, constants.COPYFILE_EXCL));
  return backup;
}

/** Saves under that name, or a numbered one if it is taken. Returns the name. */
export function saveAsNew(wanted: string, content: string | Uint8Array, extension = ''): string {
  const path = unusedPath(wanted, extension);
  writeFileSync(path, content, { flag: 'wx' });
  return path;
}

/** Unless forced, it overwrites only an image or an empty file. */
export function formatImage(path: string, fatBlocks: number, sizeConfig: number, force = false): void {
  const { imageBytes } = geometryOf(fatBlocks, sizeConfig);
  if (!force) checkOutput(path, IMAGE);
  const image = openImage(path, 'create');
  try {
    if (image.readOnly) throw new Error(image.readOnly);
    image.resize(0);
    image.resize(imageBytes);
    image.write(0, emptyImageStart(fatBlocks, sizeConfig));
    image.sync();
  } finally {
    image.close();
  }
}

function unusedPath(wanted: string, extension = ''): string {
  let path = wanted + extension;
  for (let serial = 2; existsSync(path); serial++) path = `${wanted}${serial}${extension}`;
  return path;
}

/** Also true for links, hard or symbolic. */
function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first?.dev === second?.dev && first?.ino === second?.ino;
  } catch {
    return false;
  }
}
