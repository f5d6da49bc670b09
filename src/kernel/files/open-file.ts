// A row of the open-file table. Descriptors point here, and those inherited from one open share its offset.
import type { OpenFileInfo } from '../../events/process-events.js';

/** The answer of a call that cannot finish now. The kernel makes the call again when the process next runs. */
export const RETRY = Symbol('retry');

/** What is behind a row: the terminal, one end of a pipe, a file on the disk or one on the host. */
export interface Stream<Caller> {
  readonly kind: OpenFileInfo['kind'];
  readonly name: string;
  readonly offset?: number;
  readonly size?: number;
  readonly slot?: number;
  read(caller: Caller, buffer: Uint8Array): number | typeof RETRY;
  /** May take fewer bytes than it is given. */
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
