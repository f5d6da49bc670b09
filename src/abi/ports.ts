// What the core needs from the outside world. A run is a function of its inputs and of these.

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

/** What a watchdog throws. */
export class Overrun extends Error {}

/** Keeps code that cannot be trusted to yield from freezing the machine. */
export interface Watchdog {
  /** Runs one step of such code, and throws if the step overruns. */
  watch<Result>(step: () => Result): Result;
  /** Makes the steps within `ticks` cheap to watch. An overrun may unwind `ticks`, which is then called again to carry on. */
  batch(ticks: () => void): void;
}

/** The host's half of a watchdog. */
export interface TimeLimit extends Pick<Watchdog, 'batch'> {
  /** Returns nothing if the step had to be cut off. */
  run<Result>(step: () => Result, ms: number): { readonly result: Result } | undefined;
}
