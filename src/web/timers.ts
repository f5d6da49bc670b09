// Supplies real time from the browser's timers. While the tab is hidden no timer fires, so the machine waits there.
import type { Timers } from '../machine/clock.js';

/** Actions whose time has come. */
const due = new Set<() => void>();

/** A message arrives at once but after waiting keys, whereas `setTimeout` takes at least 4 ms. */
const channel = new MessageChannel();
channel.port1.onmessage = runDueActions;
document.addEventListener('visibilitychange', runDueActions);

/** Not every browser has this yet. */
const { scheduler } = globalThis as { scheduler?: { postTask(task: () => void, options: { priority: string }): void } };

/** Chromium paints only ten times a second while messages keep coming, but it paints before any background task. */
function runSoon(): void {
  if (scheduler) scheduler.postTask(runDueActions, { priority: 'background' });
  else channel.port2.postMessage(undefined);
}

function runDueActions(): void {
  if (document.hidden) return;
  for (const action of [...due]) if (due.delete(action)) action();
}

export const browserTimers: Timers = {
  now: () => performance.now(),
  runAfter(ms, action) {
    // The same action may be waiting twice, so each wait gets a function of its own.
    const entry = (): void => action();
    const makeDue = (): void => {
      due.add(entry);
      runSoon();
    };
    const timer = ms > 0 ? window.setTimeout(makeDue, Math.ceil(ms)) : undefined;
    if (timer === undefined) makeDue();
    return () => {
      window.clearTimeout(timer);
      due.delete(entry);
    };
  },
};
