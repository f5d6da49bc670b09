// Takes paths apart, joins them, and tells whether two of them lead to the same file.
import { FILE_TYPE } from '../../abi/files.js';
import type { Call, FileStat } from '../../abi/syscalls.js';
import { s_stat } from './calls.js';

/** Returns the last name in a path: `b` for `/a/b` and for `a/b/`. */
export const baseName = (path: string): string => path.split('/').findLast((name) => name !== '') ?? '';

export const joinPath = (directory: string, name: string): string =>
  directory.endsWith('/') ? directory + name : `${directory}/${name}`;

export const isDirectory = (file: FileStat | -1 | undefined): boolean =>
  file !== -1 && file?.type === FILE_TYPE.directory;

/** A regular file has only one name, so the disk is asked only about different paths that end in the same name. */
export function* isSameFile(path: string, otherPath: string): Call<boolean> {
  if (path === otherPath) return true;
  if (baseName(path) !== baseName(otherPath)) return false;
  const file = yield* s_stat(path);
  const other = yield* s_stat(otherPath);
  return file !== -1 && other !== -1 && file.slot === other.slot;
}

export function* includesFile(paths: readonly string[], path: string): Call<boolean> {
  for (const each of paths) if (yield* isSameFile(each, path)) return true;
  return false;
}
