// Defines the events in the life of a process: its changes of state, its system calls and its descriptors.

export type Wait =
  | { readonly for: 'child' | 'input' | 'pipe' | 'unknown' }
  | LockWait
  /** The process sleeps through tick `until`. `isBetweenJobs` marks a periodic task awaiting its next release. */
  | { readonly for: 'sleep'; readonly until: number; readonly isBetweenJobs?: boolean };

export interface LockWait {
  readonly for: 'lock' | 'semaphore';
  readonly name: string;
}

export const isLockWait = (wait: Wait | undefined): wait is LockWait =>
  wait?.for === 'lock' || wait?.for === 'semaphore';

export const isBetweenJobs = (wait: Wait | undefined): boolean => wait?.for === 'sleep' && wait.isBetweenJobs === true;

/** A row of the system-wide open-file table. */
export interface OpenFileInfo {
  readonly id: number;
  readonly kind: 'terminal' | 'file' | 'pipe' | 'host';
  readonly name: string;
  /** Only a file on the disk has a slot. */
  readonly slot?: number;
  readonly mode: number;
  readonly offset: number;
  /** The file's size when this row was last used. */
  readonly size: number;
  /** How many descriptors point here. At 0 the row is gone. */
  readonly references: number;
}

export type ProcessEvent =
  | {
      readonly type: 'created';
      readonly pid: number;
      /** The parent is 0 for init and for workload jobs, which the kernel starts itself. */
      readonly ppid: number;
      readonly group: number;
      readonly priority: number;
      readonly argv: readonly string[];
      /** For a workload's job, its index in the `outline` of the event `workload-started`. */
      readonly job?: number;
    }
  | { readonly type: 'blocked'; readonly pid: number; readonly wait: Wait }
  | { readonly type: 'exited'; readonly pid: number; readonly code: number }
  /** A process that is handed a lock in the middle of a tick can run from tick `readyAt`. */
  | {
      readonly type: 'unblocked';
      readonly pid: number;
      readonly isRelease?: boolean;
      readonly readyAt?: number;
      /** The semaphore that it waited for, with the count that is left now that it has taken one. */
      readonly semaphore?: { readonly name: string; readonly count: number };
    }
  | { readonly type: 'stopped' | 'continued' | 'signaled'; readonly pid: number }
  | { readonly type: 'zombie' | 'orphaned' | 'reaped'; readonly pid: number }
  /** The process has deadlines. Its first job is released in tick `release`. */
  | {
      readonly type: 'timed';
      readonly pid: number;
      readonly release: number;
      readonly period: number | undefined;
      readonly deadline: number;
    }
  /** A periodic task has finished a job, and its next is that of tick `nextRelease`. */
  | { readonly type: 'completed'; readonly pid: number; readonly nextRelease: number }
  /** A job has missed its deadline: it is unfinished, and tick `deadline` is about to begin. */
  | { readonly type: 'missed'; readonly pid: number; readonly release: number; readonly deadline: number }
  | { readonly type: 'reniced'; readonly pid: number; readonly from: number; readonly to: number }
  /**
   * The process has a new working directory, given by its slot, or `OWNER.root`. A process starts in the root, unless
   * this event follows its creation.
   */
  | { readonly type: 'directory-changed'; readonly pid: number; readonly directory: number }
  | { readonly type: 'job'; readonly group: number; readonly number: number; readonly command: string }
  | {
      readonly type: 'syscall';
      readonly pid: number;
      readonly call: string;
      readonly args: readonly string[];
      readonly result: string;
    }
  /** `file` is the id of a row of the open-file table, or null once the descriptor is closed. */
  | { readonly type: 'descriptor'; readonly pid: number; readonly fd: number; readonly file: number | null }
  | { readonly type: 'open-file'; readonly file: OpenFileInfo };
