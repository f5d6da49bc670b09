// One writer an image. Node has no flock, so each writer announces itself with an empty file, named
// after the image's inode and its own PID, and then looks for others. A dead process's file counts for nothing.
import { chmodSync, fstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export class ImageBusyError extends Error {
  constructor(readonly holder: number) {
    super(`it is mounted by process ${holder}`);
  }
}

/** Returns the function that unlocks. */
export function lockImage(path: string, fd: number): () => void {
  const { dev, ino } = fstatSync(fd, { bigint: true });
  const prefix = `.pennfat-lock-${dev}-${ino}-`;
  const ownName = `${prefix}${process.pid}-${birthOf(process.pid) ?? ''}`;
  const folder = lockFolder(path);
  const unlock = (): void => {
    process.off('exit', unlock);
    rmSync(join(folder, ownName), { force: true });
  };
  if (held.has(prefix)) throw new ImageBusyError(process.pid);
  writeFileSync(join(folder, ownName), '');
  for (const name of readdirSync(folder)) {
    if (!name.startsWith(prefix) || name === ownName) continue;
    const [pid = '', birth = ''] = name.slice(prefix.length).split('-');
    if (isAlive(Number(pid), birth)) {
      unlock();
      throw new ImageBusyError(Number(pid));
    }
    succeeds(() => rmSync(join(folder, name)));
  }
  held.add(prefix);
  process.on('exit', unlock);
  return () => {
    held.delete(prefix);
    unlock();
  };
}

/** The images that this process has locked. */
const held = new Set<string>();

/** A shared folder makes the lock hold for every path to the image, and leaves no litter beside it. */
function lockFolder(imagePath: string): string {
  const folder = join(tmpdir(), 'pennfat-locks');
  const usable = succeeds(() => {
    if (mkdirSync(folder, { recursive: true })) chmodSync(folder, 0o1777);
  });
  return usable ? folder : dirname(imagePath);
}

function isAlive(pid: number, birth: string): boolean {
  const current = birthOf(pid);
  if (current !== undefined && birth !== '') return current === birth;
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Where /proc exists, a start time tells the holder from a later process with its PID, and from its own zombie. */
function birthOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'dead' : fields[19];
  } catch {
    return undefined;
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
