// The ways in which the host process ends.
import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { allWritten } from './output/output-streams.js';

/** The real one: loaded modules get a `process.exit` that ends only their program. */
export const exit: (code: number) => never = process.exit.bind(process);

// Node aborts at exit if it cannot restore a terminal that has hung up, unless the descriptor is closed.
const terminals = [0, 1, 2].filter((fd) => isatty(fd));
process.on('exit', () => {
  for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
});

let shutDown: (() => void) | undefined;

/** Runs `action` before a run is cut short: by a signal that asks a process to end, or by its reader going away. */
export function onTermination(action: () => void, ...alsoOn: NodeJS.Signals[]): void {
  shutDown = action;
  for (const signal of ['SIGHUP', 'SIGQUIT', 'SIGTERM', ...alsoOn] as const) process.on(signal, () => cutShort(signal));
  // A terminal that is not the process's controlling one hangs up without a signal.
  for (const stream of [process.stdout, process.stderr])
    if (stream.isTTY) stream.prependListener('error', () => cutShort('SIGHUP'));
}

/** Whoever reads our output may stop, as `head` does. That costs a report nothing, but a machine its later commands. */
export function readerHasGone(): void {
  if (shutDown) cutShort('SIGPIPE');
  else exit(0);
}

/** Waits for the output, but not for a timer that a loaded module has left behind. */
export async function exitWhenWritten(code: number): Promise<void> {
  await allWritten();
  exit(code);
}

/** Exits as the signal would have, without waiting for a reader that has stalled. */
function cutShort(signal: NodeJS.Signals): void {
  shutDown?.();
  // Windows has no number for SIGPIPE.
  exit(128 + (constants.signals[signal] ?? 13));
}
