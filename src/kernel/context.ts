// Lists what a system call may use of the kernel.

import type { Filesystem } from '../fat/filesystem.js';
import type { Setup } from '../sched/settings/setup.js';
import type { Deadlines } from './cpus/deadlines.js';
import type { Descriptors } from './files/descriptors.js';
import type { Terminal } from './files/terminal.js';
import type { WorkingDirectories } from './files/working-directories.js';
import type { KernelOptions } from './options.js';
import type { Process } from './processes/process.js';
import type { ProcessContext } from './processes/process-table.js';
import type { SpawnRequest } from './processes/spawn-request.js';

export interface KernelContext extends ProcessContext {
  readonly options: KernelOptions;
  readonly descriptors: Descriptors;
  readonly directories: WorkingDirectories;
  readonly deadlines: Deadlines;
  readonly terminal: Terminal;
  readonly disk: Filesystem;
  haltRequest: { readonly cause: 'shutdown' | 'crash'; readonly by: Process } | undefined;
  spawn(request: SpawnRequest): Process;
  sleep(process: Process, ticks: number, isBetweenJobs?: boolean): void;
  switchPolicy(spec: string): void;
  changeSetup(changes: Partial<Setup>): void;
}
