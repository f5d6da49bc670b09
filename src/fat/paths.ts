// Follows a path, one name at a time, from the root or from a working directory to the file that it names.
import { DOT_NAMES } from '../abi/directory-entry.js';
import { P_EISDIR, P_ENAMETOOLONG, P_ENOENT } from '../abi/errors.js';
import { PERMISSION } from '../abi/files.js';
import { MAX_PATH_BYTES } from '../abi/limits.js';
import { SystemError } from '../abi/system-error.js';
import { byteLength } from '../abi/text.js';
import type { PathStep } from '../events/disk-events.js';
import type { Directory, Inode } from './directory.js';
import { checkPermission, contentsOf } from './inode.js';
import { checkNameLength, looksLikePath } from './names.js';

/** One name, the directory in which it was looked up, and the file that it names there, if any. */
interface Lookup {
  readonly directory: Directory;
  readonly name: string;
  readonly inode: Inode | undefined;
}

/** Where a path ends: the lookup of its last name. */
export interface Location extends Lookup {
  /** The lookups of the names before the last. */
  readonly earlier: readonly Lookup[];
  /** A path that ends in a slash can only name a directory. */
  readonly endsInSlash: boolean;
}

export class Paths {
  constructor(private readonly root: Inode) {}

  /** An image may hold a file called `.`, `..` or `a/b`. Its name finds it here, since no other path could. */
  locate(path: string, from: Inode): Location {
    const directory = contentsOf(from);
    const inode = looksLikePath(path) ? directory.find(path) : undefined;
    return inode ? { directory, name: path, inode, earlier: [], endsInSlash: false } : this.follow(path, from);
  }

  /** Locates a file that is to be overwritten. In `cp a .` the user means the directory, even if a file is called `.`. */
  locateTarget(path: string, from: Inode): Location {
    const location = this.locate(path, from);
    if (looksLikePath(location.name) && this.leadsToDirectory(path, from)) throw new SystemError(P_EISDIR);
    return location;
  }

  findFile(path: string, from: Inode): Inode {
    return existing(this.locate(path, from));
  }

  findDirectory(path: string, from: Inode): Directory {
    return contentsOf(existing(this.follow(path, from)));
  }

  private follow(path: string, from: Inode): Location {
    if (path.includes('/') && byteLength(path) > MAX_PATH_BYTES)
      throw new SystemError(P_ENAMETOOLONG, `a path has at most ${MAX_PATH_BYTES} bytes`);
    const isAbsolute = path.startsWith('/');
    const names = path.split('/').filter((name) => name !== '');
    const lastName = names.pop() ?? (isAbsolute ? '.' : '');
    const earlier: Lookup[] = [];
    let directory = contentsOf(isAbsolute ? this.root : from);
    for (const name of names) {
      const lookup = { directory, name, inode: lookUp(directory, name) };
      earlier.push(lookup);
      directory = contentsOf(existing(lookup));
    }
    return { directory, name: lastName, inode: lookUp(directory, lastName), earlier, endsInSlash: path.endsWith('/') };
  }

  private leadsToDirectory(path: string, from: Inode): boolean {
    try {
      return this.follow(path, from).inode?.contents !== undefined;
    } catch (error) {
      if (error instanceof SystemError) return false;
      throw error;
    }
  }
}

/** Returns the file that a lookup found, or throws the reason why there is none. */
export function existing({ name, inode, endsInSlash }: Lookup & Partial<Location>): Inode {
  if (!inode) {
    checkNameLength(name);
    throw new SystemError(P_ENOENT);
  }
  return endsInSlash && !inode.entry.isDirectory ? contentsOf(inode).inode : inode;
}

/** Returns the way to a file that has been opened, or undefined if it was looked up in the root alone. */
export function stepsTo(file: Inode, location: Location): PathStep[] | undefined {
  const lookups = [...location.earlier, location];
  if (!lookups.some(({ directory }) => directory.inode.parent)) return undefined;
  return lookups.map(({ directory, name, inode = file }) => {
    const index = DOT_NAMES.includes(name) ? 0 : inode.index;
    return { name, block: directory.blockAt(index), slot: inode.slot };
  });
}

function lookUp(directory: Directory, name: string): Inode | undefined {
  const { inode } = directory;
  if (name === '.') return inode;
  if (name === '..') return inode.parent?.inode ?? inode;
  checkPermission(inode, PERMISSION.execute, 'a directory in the path has no x permission');
  return directory.find(name);
}
