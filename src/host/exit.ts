// The ways in which the host process ends.
import { constants } from 'node:os';

/** The real one: loaded modules get a `process.exit` that ends only their program. */
export const exit: (code: number) => never = process.exit.bind(process);

let shutDown: (() => void) | undefined;

/** Runs `action` before a run is cut short: by a signal that asks a process to end, or by its reader going away. */
export function onTermination(action: () => void, ...alsoOn: NodeJS.Signals[]): void {
  shutDown = action;
  for (const signal of ['SIGHUP', 'SIGQUIT', 'SIGTERM', ...alsoOn] as const) process.on(signal, () => cutShort(signal));
}

/** Whoever reads our output may stop, as `head` does. That costs a report nothing, but a machine its later commands. */
export function readerHasGone(): void {
  if (shutDown) cutShort('SIGPIPE');
  else exit(0);
}

/** Waits for the output, but not for a timer that a loaded module has left behind. */
export async function exitWhenWritten(code: number): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    const failure = await new Promise((resolve) => stream.write('', resolve));
    // The stream's listener for errors ends the process.
    if (failure) await new Promise(setImmediate);
  }
  exit(code);
}

/** Exits as the signal would have. */
function cutShort(signal: NodeJS.Signals): void {
  shutDown?.();
  // Windows has no number for SIGPIPE.
  exit(128 + (constants.signals[signal] ?? 13));
}
