// Supplies real time from Node's timers.
import type { Timers } from '../machine/clock.js';

export const nodeTimers: Timers = {
  now: () => performance.now(),
  runAfter(ms, action) {
    if (ms > 0) {
      const timer = setTimeout(action, Math.ceil(ms));
      return () => clearTimeout(timer);
    }
    // With no time to wait, this still lets keys and signals in first.
    const immediate = setImmediate(action);
    return () => clearImmediate(immediate);
  },
};
