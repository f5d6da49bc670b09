// Locks and semaphores. Who waits for one is told by `blocked`.

export type LockEvent =
  | { readonly type: 'protocol'; readonly protocol: 'plain' | 'inherit' | 'ceiling' }
  /** It has come into use, or a semaphore's count has changed. A lock has no count. */
  | { readonly type: 'lock'; readonly name: string; readonly count: number | undefined }
  /** Nobody who uses it is left. */
  | { readonly type: 'lock-unused'; readonly name: string }
  | { readonly type: 'locked' | 'unlocked'; readonly pid: number; readonly name: string }
  /** Its effective priority, or nothing once that is its own again. */
  | { readonly type: 'lent'; readonly pid: number; readonly priority: number | undefined }
  /** Each process waits for the lock at its own index, which the next one holds. */
  | {
      readonly type: 'deadlock';
      readonly pids: readonly number[];
      readonly locks: readonly string[];
      readonly since: number;
    };
