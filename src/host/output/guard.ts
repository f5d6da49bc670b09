// Opens the files that PennOS writes on the host, and guards against overwriting a user's work. A file with content is
// replaced only if output-kinds.ts allows it, and only `mkfs` may replace a disk image.
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { printable } from '../../abi/text.js';
import { readPadded } from '../../fat/block-device.js';
import { emptyImageStart, geometryOf } from '../../fat/geometry.js';
import { prefixErrors } from '../host-error.js';
import { isImage, openImage } from '../images/image-file.js';
import { IMAGE, type OutputKind, type OverwriteRule } from './output-kinds.js';

const HEAD_BYTES = 65_536;

/** The paths of the files that this run needs, each under a description such as `the workload`. */
export type FilesInUse = Readonly<Record<string, string | undefined>>;

export class RefusedOutputError extends Error {}

interface Output {
  /** If the output is a regular file, it has been emptied and can be read as well as written. */
  readonly fd: number;
  /** The path of the backup of the file's earlier content, if one was made. */
  readonly backup: string | undefined;
}

/** Throws if the path must not be overwritten. It changes nothing, so it can be called before a run starts. */
export function checkOutput(path: string, kind: OutputKind, inUse: FilesInUse = {}): OverwriteRule {
  for (const [what, other] of Object.entries(inUse)) {
    if (other !== undefined && isSameFile(path, other)) refuse(what, kind);
  }
  const stat = fs.statSync(path, { throwIfNoEntry: false });
  if (!stat?.isFile() || stat.size === 0) return 'replace';
  const file = openImage(path, 'read');
  try {
    if (isImage(file)) return kind.ruleForImage === 'refuse' ? refuse('a PennFAT image', kind) : kind.ruleForImage;
    if (file.size > (kind.maxBytes ?? Infinity)) refuse(`too large to be ${kind.name}`, kind);
    const head = readPadded(file, 0, Math.min(file.size, kind.maxBytes ?? HEAD_BYTES));
    const rule = kind.ruleFor(head);
    return rule === 'refuse' ? refuse(kind.describe?.(head) ?? `not ${kind.name}`, kind) : rule;
  } finally {
    file.close();
  }
}

function refuse(what: string, kind: OutputKind): never {
  throw new RefusedOutputError(`that is ${what}; ${kind.advice}`);
}

export function openOutput(path: string, kind: OutputKind): Output {
  const backup = checkOutput(path, kind) === 'back-up' ? backUp(path) : undefined;
  // If a file stands where the folder should be, `openSync` below gives a clearer error than mkdir would.
  if (kind.makesFolder && !fs.existsSync(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
  if (fs.statSync(path, { throwIfNoEntry: false })?.isFIFO()) return { fd: openPipe(path), backup };
  // O_APPEND is not used, because Windows cannot truncate a file that was opened with it.
  const fd = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT);
  if (fs.fstatSync(fd).isFile()) fs.ftruncateSync(fd);
  return { fd, backup };
}

/** Opens a named pipe for writing only. If we could read it too, we would never learn that its reader has gone. */
function openPipe(path: string): number {
  let probe: number | undefined;
  try {
    probe = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENXIO') throw error;
    process.stderr.write(`Waiting for a program to read the pipe ${printable(path)}.\n`);
  }
  const fd = fs.openSync(path, fs.constants.O_WRONLY);
  // The probe is closed only now, because the reader would have taken an earlier close for the end of the output.
  if (probe !== undefined) fs.closeSync(probe);
  return fd;
}

/** Writes the file, and returns the path of the backup if one was made. */
export function saveOutput(path: string, kind: OutputKind, content: string): string | undefined {
  const { fd, backup } = openOutput(path, kind);
  try {
    fs.writeFileSync(fd, content);
  } finally {
    fs.closeSync(fd);
  }
  return backup;
}

/** Writes a temporary file and then renames it, so that a write that fails leaves the old file whole. */
export function replaceOutput(path: string, kind: OutputKind, content: string): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) refuse(old.isDirectory() ? 'a folder' : 'not an ordinary file', kind);
  if (!old && fs.lstatSync(path, { throwIfNoEntry: false })) refuse('a link to a file that is missing', kind);
  if (!fs.existsSync(dirname(path))) refuse('in a folder that does not exist', kind);
  if (checkOutput(path, kind) === 'back-up') backUp(path);
  // A rename would replace a read-only file, and would replace a link in place of the file that it points to.
  if (old && !isWritable(path)) refuse('a read-only file', kind);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = unusedPath(join(dirname(target), `.pennos-${process.pid}-saving`));
  const fd = fs.openSync(temporary, 'wx', old?.mode);
  try {
    try {
      fs.writeFileSync(fd, content);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Copies the file to an unused name, and returns that name. */
export function backUp(path: string): string {
  const backup = unusedPath(`${path}.bak`);
  prefixErrors(`cannot save the backup ${backup}`, () => fs.copyFileSync(path, backup, fs.constants.COPYFILE_EXCL));
  return backup;
}

/** Saves under that name, or a numbered one if it is taken. Returns the name. */
export function saveAsNew(wanted: string, content: string | Uint8Array, extension = ''): string {
  const path = unusedPath(wanted, extension);
  fs.writeFileSync(path, content, { flag: 'wx' });
  return path;
}

/** Makes an empty disk image. Without `force`, it overwrites only another image or an empty file. */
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
  for (let serial = 2; fs.existsSync(path); serial++) path = `${wanted}${serial}${extension}`;
  return path;
}

/** Two paths are also the same file if one is a hard or symbolic link to the other. */
function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  try {
    const [first, second] = [a, b].map((path) => fs.statSync(path, { bigint: true }));
    return first?.dev === second?.dev && first?.ino === second?.ino;
  } catch {
    return false;
  }
}
