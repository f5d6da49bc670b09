// What it takes to start a process.

import type { Plan } from '../../abi/plan.js';
import type { Argv, Main } from '../../abi/syscalls.js';
import type { OpenFile } from '../files/open-file.js';
import type { Process } from './process.js';

export interface SpawnRequest {
  readonly main: Main;
  readonly argv: Argv;
  /** Without one, the kernel reaps the process itself. */
  readonly parent?: Process;
  /** Without one, the process starts a job of its own. */
  readonly group?: number;
  readonly priority?: number;

  readonly length?: number;
  readonly files?: readonly (OpenFile<Process> | undefined)[];
  readonly untrusted?: boolean;
  readonly plan?: Plan;
  /** Its place among a workload's jobs. */
  readonly job?: number;
}

export interface Arrival extends SpawnRequest {
  readonly tick: number;
}
