// Checks that the disk has room for a copy, before the copy touches the file that it will write.
import { P_ENOSPC } from '../../abi/errors.js';
import type { Call, DiskStat, FileStat } from '../../abi/syscalls.js';
import { fail, s_stat, s_statfs } from './calls.js';

/** The disk, and the file that a copy is about to write to if it exists. */
export interface Target {
  readonly disk: DiskStat;
  readonly old: FileStat | undefined;
  readonly appending: boolean;
}

/** Fails with P_ENOSPC unless the disk has room to append `bytes` to the file, or to replace its content with them. */
export function* checkSpace(path: string, bytes: number, appending: boolean): Call<number> {
  const target = yield* examineTarget(path, appending);
  return target === -1 ? -1 : yield* checkFit(target, bytes);
}

export function* examineTarget(path: string, appending: boolean): Call<Target | -1> {
  const disk = yield* s_statfs(path);
  if (disk === -1) return -1;
  const old = disk.readOnly ? -1 : yield* s_stat(path);
  return { disk, old: old === -1 ? undefined : old, appending };
}

/** Does the check of `checkSpace` on a target that was already examined. It makes a system call only to fail. */
export function* checkFit({ disk, old, appending }: Target, bytes: number): Call<number> {
  // On a read-only disk, opening the file gives the better error.
  if (disk.readOnly) return 0;
  const needed = Math.ceil((bytes + (appending && old ? old.size : 0)) / disk.blockSize);
  const forDirectory = !old && disk.freeSlots === 0 ? 1 : 0;
  const available = disk.freeBlocks + (old?.blocks ?? 0) - forDirectory;
  return needed <= available ? 0 : yield* fail(P_ENOSPC, `needs ${needed} blocks, has ${Math.max(0, available)}`);
}
