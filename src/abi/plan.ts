// What the product's own programs can tell the kernel about themselves when they are spawned.

import type { LockClaim } from './locks.js';
import type { SpawnOptions } from './syscalls.js';

export interface Plan {
  /** Only computing takes the CPU: the calls at its birth and after a sleep cost it no tick. */
  readonly onlyComputes?: boolean;
  /** How long it computes between its sleeps. The list repeats. */
  readonly bursts?: readonly number[];
  readonly period?: number;
  /** It counts from each release, and is the period unless given. */
  readonly deadline?: number;
  readonly tickets?: number;
  /** Its queue under the policy mlq. */
  readonly queue?: number;
  /** Its own slice under the policy eevdf. */
  readonly slice?: number;
  readonly claims?: readonly LockClaim[];
  /** The CPUs that it may use. */
  readonly affinity?: readonly number[];
}

/** Kept apart from SpawnOptions, which the library exports. */
export interface PlannedSpawn extends SpawnOptions {
  readonly plan?: Plan;
}
