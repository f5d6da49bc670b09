// Remembers what the host answered, so that a replay gets the same answers and repeats no effect.
import { P_EIO } from '../abi/errors.js';
import type { HostFile, HostFiles } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';

type Outcome<Value> = { readonly value: Value } | { readonly error: unknown };

/** One open, and each read or write that followed it. */
interface Visit {
  readonly opened: Outcome<HostFile>;
  readonly transfers: Outcome<Uint8Array | undefined>[];
  closed: boolean;
}

export class HostJournal implements HostFiles {
  private readonly visits: Visit[] = [];
  private next = 0;

  constructor(private readonly host: HostFiles) {}

  startReplay(): void {
    this.next = 0;
  }

  /** Whatever the replay has not reached again is forgotten. */
  endReplay(abandoned: boolean): void {
    if (abandoned) this.next = this.visits.length;
    for (const visit of this.visits.splice(this.next)) close(visit);
  }

  open(path: string, writing: boolean): HostFile {
    const visit = this.visits[this.next] ?? {
      opened: attempt(() => this.host.open(path, writing)),
      transfers: [],
      closed: false,
    };
    this.visits[this.next++] = visit;
    const file = unwrap(visit.opened);
    let done = 0;
    const transfer = (live: () => Uint8Array | undefined): Uint8Array | undefined => {
      const outcome = visit.transfers[done] ?? (visit.closed ? CLOSED : attempt(live));
      visit.transfers[done++] = outcome;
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
      close: () => close(visit),
    };
  }
}

const CLOSED = { error: new SystemError(P_EIO, 'the host file was closed in the ticks that were dropped') };

function close(visit: Visit): void {
  if (visit.closed || 'error' in visit.opened) return;
  visit.closed = true;
  visit.opened.value.close();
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
