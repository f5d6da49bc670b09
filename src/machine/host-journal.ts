// Records every use of the host's files, so that a replay gets the same results and does not write a file twice.
import { P_EIO } from '../abi/errors.js';
import type { HostFile, HostFiles } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';

type Outcome<Value> = { readonly value: Value } | { readonly error: unknown };

/** Records one open, and each read or write that followed it. */
interface RecordedFile {
  readonly opened: Outcome<HostFile>;
  readonly transfers: Outcome<Uint8Array | undefined>[];
  closed: boolean;
}

export class HostJournal implements HostFiles {
  private readonly files: RecordedFile[] = [];
  private next = 0;

  constructor(private readonly host: HostFiles) {}

  startReplay(): void {
    this.next = 0;
  }

  /** Forgets the files that the replay did not open again, unless the replay was abandoned. */
  endReplay(abandoned: boolean): void {
    if (abandoned) this.next = this.files.length;
    for (const recorded of this.files.splice(this.next)) close(recorded);
  }

  open(path: string, writing: boolean): HostFile {
    const openOnHost = (): HostFile => this.host.open(path, writing);
    const recorded = this.files[this.next] ?? { opened: attempt(openOnHost), transfers: [], closed: false };
    this.files[this.next++] = recorded;
    const file = unwrap(recorded.opened);
    let done = 0;
    const transfer = (live: () => Uint8Array | undefined): Uint8Array | undefined => {
      const outcome = recorded.transfers[done] ?? (recorded.closed ? CLOSED : attempt(live));
      recorded.transfers[done++] = outcome;
      return unwrap(outcome);
    };
    return {
      size: file.size,
      read(buffer) {
        const bytes = transfer(() => buffer.slice(0, file.read(buffer))) ?? [];
        buffer.set(bytes);
        return bytes.length;
      },
      write: (bytes) => void transfer(() => void file.write(bytes)),
      close: () => close(recorded),
    };
  }
}

const CLOSED = { error: new SystemError(P_EIO, 'the host file was closed in the ticks that were dropped') };

function close(recorded: RecordedFile): void {
  if (recorded.closed || 'error' in recorded.opened) return;
  recorded.closed = true;
  recorded.opened.value.close();
}

function attempt<Value>(action: () => Value): Outcome<Value> {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}
