// Locks and semaphores. Who waits for one is told by `blocked`.

import type { Urgency } from './urgency.js';

/** What a holder has been lent: a priority, or under edf and rm a time. With neither, it has its own again. */
export interface Loan {
  readonly priority: number | undefined;
  /** Which time the policy goes by, if it goes by one. */
  readonly urgency?: Urgency;
  readonly ticks?: number;
}

/** What happened to the holder, without its name. */
export function wordLoan({ priority, urgency, ticks }: Loan, time: (ticks: number) => string): string {
  const value = ticks === undefined ? priority : time(ticks);
  const what = urgency ?? 'priority';
  return value === undefined ? `went back to its own ${what}` : `was lent ${what} ${value}`;
}

export type LockEvent =
  | { readonly type: 'protocol'; readonly protocol: 'plain' | 'inherit' | 'ceiling' }
  /** It has come into use, or a semaphore's count has changed. A lock has no count. */
  | { readonly type: 'lock'; readonly name: string; readonly count: number | undefined }
  /** Nobody who uses it is left. */
  | { readonly type: 'lock-unused'; readonly name: string }
  | { readonly type: 'locked' | 'unlocked'; readonly pid: number; readonly name: string }
  | ({ readonly type: 'lent'; readonly pid: number } & Loan)
  /** Each process waits for the lock at its own index, which the next one holds. */
  | {
      readonly type: 'deadlock';
      readonly pids: readonly number[];
      readonly locks: readonly string[];
      readonly since: number;
    };
