// Ends the Node process cleanly: after its output is written, on a signal, or when its output pipe closes.
import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { allWritten } from './output/output-streams.js';

/** The real `process.exit`. Loaded modules are given a replacement that ends only their own program. */
export const exit: (code: number) => never = process.exit.bind(process);

// Node aborts at exit if it cannot restore a terminal that has hung up, unless the descriptor is closed.
const terminals = [0, 1, 2].filter((fd) => isatty(fd));
process.on('exit', () => {
  for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
});

let cleanUp: (() => void) | undefined;

/** Runs `action` before a run is cut short: by a signal that asks a process to end, or by its reader going away. */
export function onTermination(action: () => void, ...extraSignals: NodeJS.Signals[]): void {
  cleanUp = action;
  for (const signal of ['SIGHUP', 'SIGQUIT', 'SIGTERM', ...extraSignals] as const)
    process.on(signal, () => exitBySignal(signal));
  // A terminal that is not the process's controlling one hangs up without a signal.
  for (const stream of [process.stdout, process.stderr])
    if (stream.isTTY) stream.prependListener('error', () => exitBySignal('SIGHUP'));
}

/** Call this when the output pipe closes, as with `| head`. A report ends with success, and a machine as by SIGPIPE. */
export function onOutputClosed(): void {
  if (cleanUp) exitBySignal('SIGPIPE');
  else exit(0);
}

/** Waits for the output, but not for a timer that a loaded module has left behind. */
export async function exitWhenWritten(code: number): Promise<void> {
  await allWritten();
  exit(code);
}

/** Exits as the signal would have, without waiting for a reader that has stalled. */
function exitBySignal(signal: NodeJS.Signals): void {
  cleanUp?.();
  // Windows has no number for SIGPIPE.
  exit(128 + (constants.signals[signal] ?? 13));
}
