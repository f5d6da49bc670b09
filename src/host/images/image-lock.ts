// Lets one process at a time write to an image. Node has no flock, so each writer makes an empty lock file, named
// after the image's inode and its own PID, and then looks for those of others. A dead process's file is ignored.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** This folder is the same for every user, unlike the temporary folder. */
const COMMON_FOLDER = process.platform === 'win32' ? (process.env.ProgramData ?? 'C:\\ProgramData') : '/tmp';

/** On macOS and Windows, this flag of `open` locks a file until its process ends. Node has no constant for it. */
const O_EXLOCK = ({ darwin: 0x20, win32: 0x1000_0000 } as Partial<Record<string, number>>)[process.platform] ?? 0;
/** A lock file's name ends in this if O_EXLOCK is used. On Linux it ends in the process's start time. */
const KEPT_OPEN = 'open';

const lockedImages = new Set<string>();

export class ImageBusyError extends Error {
  constructor(readonly holder: number) {
    super(`it is mounted by process ${holder}`);
  }
}

interface LockFile {
  readonly path: string;
  readonly fd: number;
}

/** Returns the function that unlocks. */
export function lockImage(path: string, fd: number): () => void {
  const { dev, ino } = fs.fstatSync(fd, { bigint: true });
  const prefix = `.pennfat-lock-${dev}-${ino}-`;
  if (lockedImages.has(prefix)) throw new ImageBusyError(process.pid);
  const ownName = `${prefix}${process.pid}-${O_EXLOCK ? KEPT_OPEN : (startTimeOf(process.pid) ?? '')}`;

  // Earlier releases look only in the temporary folder. If a folder is unusable, the image's own is used instead.
  const sharedFolders = [...new Set([COMMON_FOLDER, tmpdir()].map((parent) => attempt(() => lockFolderIn(parent))))];
  const imageFolder = dirname(fs.realpathSync(path));
  const ownFiles = sharedFolders.flatMap(
    (folder) => (folder && attempt(() => createLockFile(join(folder, ownName)))) || [],
  );
  if (ownFiles.length < sharedFolders.length) {
    const create = (): LockFile => createLockFile(join(imageFolder, ownName));
    const fallback = ownFiles.length === 0 ? create() : attempt(create);
    if (fallback) ownFiles.push(fallback);
  }

  const unlock = (): void => {
    process.off('exit', unlock);
    lockedImages.delete(prefix);
    for (const file of ownFiles.splice(0)) {
      fs.closeSync(file.fd);
      attempt(() => fs.rmSync(file.path));
    }
  };
  lockedImages.add(prefix);
  process.on('exit', unlock);

  // Some filesystems ignore O_EXLOCK, so it is believed only in a folder where it protects our own file.
  const isAbandoned = (folder: string, name: string): boolean =>
    ownFiles.some((file) => file.path === join(folder, ownName) && !isFree(file.path)) && isFree(join(folder, name));
  for (const folder of [...sharedFolders, imageFolder].flatMap((each) => each ?? [])) {
    for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
      if (!name.startsWith(prefix) || name === ownName) continue;
      const [pid = '', mark = ''] = name.slice(prefix.length).split('-');
      if (isAlive(Number(pid), mark) && !(mark === KEPT_OPEN && isAbandoned(folder, name))) {
        unlock();
        throw new ImageBusyError(Number(pid));
      }
      attempt(() => fs.rmSync(join(folder, name)));
    }
  }
  return unlock;
}

/** Returns the real path, so that two names of one folder compare equal. */
function lockFolderIn(parent: string): string {
  const folder = join(parent, 'pennfat-locks');
  if (fs.mkdirSync(folder, { recursive: true })) fs.chmodSync(folder, 0o1777);
  return fs.realpathSync.native(folder);
}

function createLockFile(path: string): LockFile {
  // A dead process with our PID may have left one.
  fs.rmSync(path, { force: true });
  return { path, fd: fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_EXCL | O_EXLOCK) };
}

/** Whether no process has the file open with O_EXLOCK. */
function isFree(path: string): boolean {
  const fd = attempt(() => fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | O_EXLOCK));
  if (fd !== undefined) fs.closeSync(fd);
  return fd !== undefined;
}

function isAlive(pid: number, startTime: string): boolean {
  const current = startTimeOf(pid);
  if (current !== undefined && startTime !== '') return current === startTime;
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Reads a process's start time from /proc, to tell a lock's holder from a later process with the same PID. */
function startTimeOf(pid: number): string | undefined {
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'dead' : fields?.[19];
}

/** The action's result, or undefined if it throws. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
