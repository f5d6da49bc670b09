// Implements the system calls on locks and semaphores. A caller that blocks is woken holding the lock, and gets 0.

import { MAX_LOCK_NAME, PROTOCOLS } from '../../abi/locks.js';
import type { Request } from '../../abi/syscalls.js';
import { check, checkInteger, checkString, type Handlers } from './handlers.js';

function checkLockName(name: string): string {
  check(checkString(name).length > 0 && name.length <= MAX_LOCK_NAME, `a name has 1 to ${MAX_LOCK_NAME} characters`);
  return name;
}

export const lockCalls = {
  lock({ locks }, process, name) {
    locks.acquire(process, { name: checkLockName(name), kind: 'lock' });
    return 0;
  },

  unlock({ locks }, process, name) {
    locks.unlock(process, checkLockName(name));
    return 0;
  },

  down({ locks }, process, name) {
    locks.acquire(process, { name: checkLockName(name), kind: 'semaphore' });
    return 0;
  },

  up({ locks }, process, name) {
    locks.changeCount(process, checkLockName(name), (count) => count + 1);
    return 0;
  },

  semaphore({ locks }, process, name, count) {
    checkInteger(count, 'the count');
    locks.changeCount(process, checkLockName(name), () => count);
    return 0;
  },

  get_locks: ({ locks, scheduler }) => ({ protocol: scheduler.configuration.setup.locks, locks: locks.list() }),

  set_protocol(kernel, _, protocol) {
    check(PROTOCOLS.includes(protocol), 'no such protocol');
    kernel.changeSetup({ locks: protocol });
    return 0;
  },
} satisfies Partial<Handlers>;

/** A process that has computed in this tick makes these calls only when it next gets the CPU. */
export const acquiresLock = ({ call }: Request): boolean => call === 'lock' || call === 'down';
