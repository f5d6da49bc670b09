export interface HostConsole {
  /** Whether a person is typing. */
  readonly interactive: boolean;
  /** The next line, with its newline, or a piece of a very long one. No bytes mean the end of input. */
  read(): Promise<Uint8Array>;
  write(bytes: Uint8Array, isError: boolean): void;
  close(): void;
}

export type ControlKey = 'interrupt' | 'suspend';
