// The shell's `locks` command lists the locks and semaphores, or chooses the locking protocol.
import { type LockInfo, PROTOCOLS } from '../../abi/locks.js';
import { usageError } from '../command.js';
import { s_get_locks, s_set_protocol } from '../lib/calls.js';
import { printLines } from '../lib/stdio.js';
import type { Builtin } from './context.js';

export const locks: Builtin = {
  name: 'locks',
  usage: '[plain|inherit|ceiling]',
  summary: 'say how locks lend priority, or list locks and semaphores',
  canBeOverridden: true,
  *run(_, words, output) {
    const wanted = PROTOCOLS.find((each) => each === words.join(' '));
    if (wanted) yield* s_set_protocol(wanted);
    else if (words.length > 0) return yield* usageError(locks);
    const { protocol, locks: all } = yield* s_get_locks();
    return yield* printLines('locks', [...(wanted ? [] : all.map(describe)), `locks: ${protocol}`], output);
  },
};

function describe({ name, kind, holder, count, waiters }: LockInfo): string {
  const holding = holder ? `held by ${holder}` : 'free';
  const state = kind === 'semaphore' ? `count ${count}` : holding;
  return `${name}: ${state}${waiters.length > 0 ? `, wanted by ${waiters.join(' ')}` : ''}`;
}
