// Finds the files that a path typed at the shell leads to. It follows the path through the view, not the disk.
import { INIT_PID } from '../../../abi/limits.js';
import { type FileInfo, OWNER } from '../../../events/disk-events.js';
import type { View } from '../../history/view.js';

/** Lists the directory at `path`, which may be relative to the login shell's working directory. */
export function listFiles(view: View, path: string): FileInfo[] {
  const filesIn = (slot: number): FileInfo[] => view.disk.filesIn(slot).filter(({ unlinked }) => !unlinked);
  const absolutePath = path.startsWith('/') ? path : `${view.disk.pathOf(workingDirectory(view))}/${path}`;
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

/** The login shell is a child of init that leads its own job. Init starts another if it is killed, so take the latest. */
function workingDirectory({ processes }: View): number {
  const shell = [...processes.alive.values()].findLast(
    ({ pid, ppid, group, argv }) => ppid === INIT_PID && group === pid && argv[0] === 'shell',
  );
  return shell?.directory ?? OWNER.root;
}
