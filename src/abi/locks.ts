// The vocabulary of locks and counting semaphores.

export const PROTOCOLS = ['plain', 'inherit', 'ceiling'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export type LockKind = 'lock' | 'semaphore';

export const MAX_LOCK_NAME = 64;
export const MAX_LOCKS = 65_536;

/** A job says in advance that it may use this. */
export interface LockClaim {
  readonly name: string;
  readonly kind: LockKind;
}

export interface LockInfo extends LockClaim {
  readonly holder: number | undefined;
  readonly count: number;
  readonly waiters: readonly number[];
  /** A living process has used it, or says that it will. */
  readonly isInUse: boolean;
}
