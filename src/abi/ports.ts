// Declares what the machine needs from the host computer: its files, and a way to stop code that never returns.

/** A file of the host, read or written front to back. Its methods throw a SystemError. */
export interface HostFile {
  readonly size: number;
  read(buffer: Uint8Array): number;
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface HostFiles {
  open(path: string, writing: boolean): HostFile;
}

/** A watchdog throws this when a step takes too long. */
export class WatchdogTimeout extends Error {}

/** Keeps code that cannot be trusted to yield from freezing the machine. */
export interface Watchdog {
  /** Runs one step of such code, and throws if the step overruns. */
  watch<Result>(step: () => Result): Result;
  /** Runs many ticks under one timer, which is cheaper. A timeout may abort `ticks`, which is then called again. */
  batch(ticks: () => void): void;
}

/** The timer that the host provides, on which a watchdog is built. */
export interface TimeLimit extends Pick<Watchdog, 'batch'> {
  /** Runs the step for at most `ms` milliseconds. Returns undefined if it had to be stopped. */
  run<Result>(step: () => Result, ms: number): { readonly result: Result } | undefined;
}
