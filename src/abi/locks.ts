// Defines the types and limits of locks and counting semaphores, which programs and the kernel share.

export const PROTOCOLS = ['plain', 'inherit', 'ceiling'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export type LockKind = 'lock' | 'semaphore';

export const MAX_LOCK_NAME = 64;
export const MAX_LOCKS = 65_536;

/** A job's declaration that it may use a lock or semaphore. Priority ceilings are computed from these. */
export interface LockClaim {
  readonly name: string;
  readonly kind: LockKind;
}

export interface LockInfo extends LockClaim {
  readonly holder: number | undefined;
  readonly count: number;
  readonly waiters: readonly number[];
  /** A live process has used this lock, or has claimed it. */
  readonly isInUse: boolean;
}
