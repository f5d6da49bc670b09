// Makes inodes, and answers questions about one: where it is in the tree, and what may be done with it.
import type { Entry } from '../abi/directory-entry.js';
import { P_EACCES, P_EISDIR, P_ENOTDIR, P_EPERM } from '../abi/errors.js';
import type { FileStat } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Directory, Inode } from './directory.js';

/** Returns an inode that is in no directory yet. */
export function newInode(slot: number, entry: Entry, chain: number[], damagedFrom = Infinity): Inode {
  const { name } = entry;
  return {
    slot,
    entry,
    name,
    parent: undefined,
    index: 0,
    contents: undefined,
    chain,
    damagedFrom,
    openCount: 0,
    hasWriter: false,
  };
}

export function parentOf({ parent }: Inode): Directory {
  if (!parent) throw new SystemError(P_EPERM, 'it is the root directory');
  return parent;
}

export function contentsOf({ contents, entry }: Inode): Directory {
  if (contents) return contents;
  if (entry.isLink) throw new SystemError(P_ENOTDIR, 'it is a link, which PennOS cannot follow');
  const cause = 'it cannot be entered, as it has no block of its own that starts with . and ..';
  throw new SystemError(P_ENOTDIR, entry.isDirectory ? cause : '');
}

/** Returns the inode and the directories above it, from the top down and without the root. */
export function inodesDownTo(inode: Inode): Inode[] {
  const inodes: Inode[] = [];
  for (let next = inode; next.parent; next = next.parent.inode) inodes.push(next);
  return inodes.reverse();
}

export function checkPermission({ entry }: Inode, needed: number, cause = ''): void {
  if ((entry.permissions & needed) !== needed) throw new SystemError(P_EACCES, cause);
}

export function checkFileAccess(inode: Inode, needed: number): void {
  if (inode.entry.isDirectory) throw new SystemError(P_EISDIR);
  checkPermission(inode, needed);
}

export function statOf({ slot, name, chain, entry }: Inode): FileStat {
  const { size, type, permissions, mtime } = entry;
  return { slot, name, size, firstBlock: chain[0] ?? 0, type, permissions, mtime, blocks: chain.length };
}
