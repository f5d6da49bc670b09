// The `sleep` program blocks for a number of seconds.
import { TICKS_PER_SECOND } from '../../abi/limits.js';
import { type Command, usageError } from '../command.js';
import { s_sleep } from '../lib/calls.js';

export const sleep: Command = {
  name: 'sleep',
  usage: 'SECONDS',
  summary: 'block; a second is 10 ticks at any speed',
  main([, text, extra]) {
    if (text === undefined || extra !== undefined) return usageError(sleep);
    if (!/^(\d{1,12}\.?\d*|\.\d+)$/.test(text)) return usageError(sleep, `invalid time '${text}'`);
    const seconds = Number(text);
    return s_sleep(seconds > 0 ? Math.max(1, Math.round(seconds * TICKS_PER_SECOND)) : 0);
  },
};
