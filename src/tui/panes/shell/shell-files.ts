// Finds the shell's working directory, and the files that a typed path leads to. It reads the view, not the disk.
import { INIT_PID } from '../../../abi/limits.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import type { View } from '../../history/view.js';

/** Lists the directory at `path`, which may be relative to the login shell's working directory. */
export function listFiles(view: View, path: string): FileInfo[] {
  const filesIn = (slot: number): FileInfo[] => view.disk.filesIn(slot).filter(({ unlinked }) => !unlinked);
  const absolutePath = path.startsWith('/') ? path : `${workingDirectory(view)}/${path}`;
  // The directories from the root down to the one that the path has reached.
  const directories: number[] = [];
  const current = (): number => directories.at(-1) ?? OWNER.root;
  for (const name of absolutePath.split('/')) {
    if (name === '..') directories.pop();
    else if (name !== '' && name !== '.') {
      const next = filesIn(current()).find((file) => file.name === name);
      if (!next?.canEnter) return [];
      directories.push(next.slot);
    }
  }
  return filesIn(current());
}

/** Returns the path of the login shell's working directory. */
export function workingDirectory({ processes, disk }: Pick<View, 'processes' | 'disk'>): string {
  // The login shell is a child of init that leads its own job. Init starts another if it is killed, so take the latest.
  const shell = [...processes.alive.values()].findLast(
    ({ pid, ppid, group, argv }) => ppid === INIT_PID && group === pid && argv[0] === 'shell',
  );
  return disk.pathOf(shell?.directory ?? OWNER.root);
}
