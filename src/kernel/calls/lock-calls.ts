// System calls on locks and semaphores. Like a sleep, one that blocks has its answer ready.

import { MAX_LOCK_NAME, PROTOCOLS } from '../../abi/locks.js';
import type { Request } from '../../abi/syscalls.js';
import { check, type Handlers, text, whole } from './handlers.js';

function nameOf(name: string): string {
  check(text(name).length > 0 && name.length <= MAX_LOCK_NAME, `a name has 1 to ${MAX_LOCK_NAME} characters`);
  return name;
}

export const lockCalls = {
  lock({ locks }, process, name) {
    locks.acquire(process, { name: nameOf(name), kind: 'lock' });
    return 0;
  },

  unlock({ locks }, process, name) {
    locks.unlock(process, nameOf(name));
    return 0;
  },

  down({ locks }, process, name) {
    locks.acquire(process, { name: nameOf(name), kind: 'semaphore' });
    return 0;
  },

  up({ locks }, process, name) {
    locks.count(process, nameOf(name), (count) => count + 1);
    return 0;
  },

  semaphore({ locks }, process, name, count) {
    whole(count, 'the count');
    locks.count(process, nameOf(name), () => count);
    return 0;
  },

  get_locks: ({ locks, scheduler }) => ({ protocol: scheduler.configuration.setup.locks, locks: locks.list() }),

  set_protocol(kernel, _, protocol) {
    check(PROTOCOLS.includes(protocol), 'no such protocol');
    kernel.changeSetup({ locks: protocol });
    return 0;
  },
} satisfies Partial<Handlers>;

/** These are made when the caller next has the CPU, and not at the end of a tick that it has used. */
export const isAcquiring = ({ call }: Request): boolean => call === 'lock' || call === 'down';
