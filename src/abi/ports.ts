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

/** Runs one step of a program that cannot be trusted to yield, and throws if the step overruns. */
export type Watchdog = <Result>(step: () => Result, tick: number) => Result;

/** Runs a step, and returns nothing if it had to be cut off. */
export type TimeLimit = <Result>(step: () => Result, ms: number) => { readonly result: Result } | undefined;
