// Lets one process at a time write to an image. Node has no flock, so each writer makes an empty lock file, named
// after the image's inode and its own PID, and then looks for those of others. A dead process's file is ignored.
import {
  chmodSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** It is the same for every user, whatever their temporary folder is. */
const COMMON_FOLDER = process.platform === 'win32' ? (process.env.ProgramData ?? 'C:\\ProgramData') : '/tmp';

/** On macOS and Windows this flag of `open` keeps a file for one process until that ends. Node has no name for it. */
const O_EXLOCK = ({ darwin: 0x20, win32: 0x1000_0000 } as Partial<Record<string, number>>)[process.platform] ?? 0;
/** Ends the name of a lock file that was opened with that flag. On Linux the process's start time stands there. */
const KEPT_OPEN = 'open';

/** The images that this process has locked. */
const held = new Set<string>();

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
  const { dev, ino } = fstatSync(fd, { bigint: true });
  const prefix = `.pennfat-lock-${dev}-${ino}-`;
  if (held.has(prefix)) throw new ImageBusyError(process.pid);
  const ownName = `${prefix}${process.pid}-${O_EXLOCK ? KEPT_OPEN : (startTimeOf(process.pid) ?? '')}`;

  // Earlier releases look only in the temporary folder. The image's own folder stands in for one that is unusable.
  const shared = [...new Set([COMMON_FOLDER, tmpdir()].map((parent) => attempt(() => lockFolderIn(parent))))];
  const beside = dirname(realpathSync(path));
  const own = shared.flatMap((folder) => (folder && attempt(() => createLockFile(join(folder, ownName)))) || []);
  if (own.length < shared.length) {
    const create = (): LockFile => createLockFile(join(beside, ownName));
    const spare = own.length === 0 ? create() : attempt(create);
    if (spare) own.push(spare);
  }

  const unlock = (): void => {
    process.off('exit', unlock);
    held.delete(prefix);
    for (const file of own.splice(0)) {
      closeSync(file.fd);
      attempt(() => rmSync(file.path));
    }
  };
  held.add(prefix);
  process.on('exit', unlock);

  // Some filesystems ignore O_EXLOCK, so it is believed only in a folder where it protects our own file.
  const isAbandoned = (folder: string, name: string): boolean =>
    own.some((file) => file.path === join(folder, ownName) && !isFree(file.path)) && isFree(join(folder, name));
  for (const folder of [...shared, beside].flatMap((each) => each ?? [])) {
    for (const name of attempt(() => readdirSync(folder)) ?? []) {
      if (!name.startsWith(prefix) || name === ownName) continue;
      const [pid = '', mark = ''] = name.slice(prefix.length).split('-');
      if (isAlive(Number(pid), mark) && !(mark === KEPT_OPEN && isAbandoned(folder, name))) {
        unlock();
        throw new ImageBusyError(Number(pid));
      }
      attempt(() => rmSync(join(folder, name)));
    }
  }
  return unlock;
}

/** Returns the real path, so that two names of one folder compare equal. */
function lockFolderIn(parent: string): string {
  const folder = join(parent, 'pennfat-locks');
  if (mkdirSync(folder, { recursive: true })) chmodSync(folder, 0o1777);
  return realpathSync.native(folder);
}

function createLockFile(path: string): LockFile {
  // A dead process with our PID may have left one.
  rmSync(path, { force: true });
  return { path, fd: openSync(path, constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL | O_EXLOCK) };
}

/** Whether no process has the file open with O_EXLOCK. */
function isFree(path: string): boolean {
  const fd = attempt(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK));
  if (fd !== undefined) closeSync(fd);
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

/** Where /proc exists, a start time tells the holder from a later process with its PID, and from its own zombie. */
function startTimeOf(pid: number): string | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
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
