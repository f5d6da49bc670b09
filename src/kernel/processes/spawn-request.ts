// Describes a process that is to be created.

import type { ProcessAttributes } from '../../abi/process-attributes.js';
import type { Argv, Main } from '../../abi/syscalls.js';
import type { Inode } from '../../fat/directory.js';
import type { OpenFile } from '../files/open-file.js';
import type { Process } from './process.js';

export interface SpawnRequest {
  readonly main: Main;
  readonly argv: Argv;
  /** The kernel itself reaps a process that has no parent. */
  readonly parent?: Process;
  /** By default the process leads a new group. */
  readonly group?: number;
  readonly priority?: number;
  readonly length?: number;
  readonly files?: readonly (OpenFile<Process> | undefined)[];
  /** The working directory. By default it is the parent's, or the root for a process without a parent. */
  readonly directory?: Inode;
  readonly untrusted?: boolean;
  readonly attributes?: ProcessAttributes;
  /** The index of the job in its workload. */
  readonly job?: number;
}

export interface Arrival extends SpawnRequest {
  readonly tick: number;
}
