// Defines an entry of the open-file table. Descriptors that are inherited from one open share it, and so its offset.
import type { OpenFileInfo } from '../../events/process-events.js';

/** A call that cannot finish yet returns this. The kernel makes the call again when the process next runs. */
export const RETRY = Symbol('retry');

/** What an open file reads and writes: the terminal, one end of a pipe, or a file on the disk or the host. */
export interface Stream<Caller> {
  readonly kind: OpenFileInfo['kind'];
  readonly name: string;
  readonly offset?: number;
  readonly size?: number;
  readonly slot?: number;
  read(caller: Caller, buffer: Uint8Array): number | typeof RETRY;
  /** Returns how many bytes were written, which may be fewer than were given. */
  write(caller: Caller, bytes: Uint8Array): number | typeof RETRY;
  seek?(offset: number): void;
  close?(): void;
}

export interface OpenFile<Caller> {
  readonly id: number;
  readonly mode: number;
  readonly stream: Stream<Caller>;
  references: number;
}
