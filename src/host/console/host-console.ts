// Describes the line-by-line input and output that `pennos` and `pennfat` use.
export interface HostConsole {
  /** Whether a person is typing. */
  readonly interactive: boolean;
  /** Returns the next line with its newline, or a piece of a very long line. An empty result is the end of input. */
  read(): Promise<Uint8Array>;
  write(bytes: Uint8Array, isError: boolean): void;
  close(): void;
}

export type ControlKey = 'interrupt' | 'suspend';
