// Defines the events of locks and semaphores. Waiting for one is reported by the process event `blocked`.

import type { Urgency } from './urgency.js';

/** What a lock's holder inherits: a priority, or `ticks` under edf and rm. With neither, it has its own again. */
export interface InheritedPriority {
  readonly priority: number | undefined;
  /** Says whether `ticks` is a deadline or a period. */
  readonly urgency?: Urgency;
  readonly ticks?: number;
}

/** Describes the change as the rest of a sentence that starts with the holder's name. */
export function describeInheritance(
  { priority, urgency, ticks }: InheritedPriority,
  time: (ticks: number) => string,
): string {
  const value = ticks === undefined ? priority : time(ticks);
  const what = urgency ?? 'priority';
  return value === undefined ? `went back to its own ${what}` : `was lent ${what} ${value}`;
}

export type LockEvent =
  | { readonly type: 'protocol'; readonly protocol: 'plain' | 'inherit' | 'ceiling' }
  /** A lock or semaphore has come into use, or a semaphore's count has changed. A lock has no count. */
  | { readonly type: 'lock'; readonly name: string; readonly count: number | undefined }
  /** No process that uses this lock is left. */
  | { readonly type: 'lock-unused'; readonly name: string }
  | { readonly type: 'locked' | 'unlocked'; readonly pid: number; readonly name: string }
  | ({ readonly type: 'lent'; readonly pid: number } & InheritedPriority)
  /** Process `pids[i]` waits for `locks[i]`, which the next process in the cycle holds. */
  | {
      readonly type: 'deadlock';
      readonly pids: readonly number[];
      readonly locks: readonly string[];
      readonly since: number;
    };
