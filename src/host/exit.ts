// The ways in which the host process ends.
import { constants } from 'node:os';

/** Runs `shutDown` on the signals that ask a process to end, and then exits as the signal would have. */
export function onTermination(shutDown: () => void, ...alsoOn: NodeJS.Signals[]): void {
  for (const signal of ['SIGHUP', 'SIGQUIT', 'SIGTERM', ...alsoOn] as const) {
    process.on(signal, () => {
      shutDown();
      process.exit(128 + constants.signals[signal]);
    });
  }
}
