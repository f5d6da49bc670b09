// The kernel, as a system call sees it.

import type { Filesystem } from '../fat/filesystem.js';
import type { Setup } from '../sched/setup.js';
import type { Birth } from './birth.js';
import type { Core } from './core.js';
import type { Deadlines } from './deadlines.js';
import type { Descriptors } from './descriptors.js';
import type { KernelOptions } from './options.js';
import type { Process } from './process.js';
import type { Terminal } from './terminal.js';

export interface Services extends Core {
  readonly options: KernelOptions;
  readonly descriptors: Descriptors;
  readonly deadlines: Deadlines;
  readonly terminal: Terminal;
  readonly disk: Filesystem;
  haltRequest: { readonly cause: 'shutdown' | 'crash'; readonly by: Process } | undefined;
  spawn(birth: Birth): Process;
  sleep(process: Process, ticks: number, isBetweenJobs?: boolean): void;
  switchPolicy(spec: string): void;
  changeSetup(changes: Partial<Setup>): void;
}
