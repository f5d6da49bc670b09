// Defines a plan: what a built-in program tells the kernel about its future behaviour when it is spawned.

import type { LockClaim } from './locks.js';
import type { SpawnOptions } from './syscalls.js';

export interface ProcessAttributes {
  /** Only computing uses CPU time. The system calls at the start and after a sleep cost no tick. */
  readonly onlyComputes?: boolean;
  /** The lengths of the CPU bursts between sleeps. The list repeats. */
  readonly bursts?: readonly number[];
  readonly period?: number;
  /** The deadline counts from each release. By default it equals the period. */
  readonly deadline?: number;
  readonly tickets?: number;
  /** The process's queue under mlq, and its slice under eevdf. */
  readonly queue?: number;
  readonly slice?: number;
  readonly claims?: readonly LockClaim[];
  /** The CPUs that the process may run on. */
  readonly affinity?: readonly number[];
}

/** This is separate from SpawnOptions so that `plan` is not part of the public library. */
export interface PlannedSpawn extends SpawnOptions {
  readonly plan?: ProcessAttributes;
}
