// The processes of one run of a log, by PID. It decides when a PID has passed to a new process.

import { LoggedProcess } from './logged-process.js';
import { isEnd, type RunDialect } from './reading/dialect.js';
import type { Entry } from './reading/entry.js';

/** No more processes than this are remembered, so that memory does not grow with the log. */
const MOST_KEPT = 5000;

export class ProcessTable {
  private readonly processes = new Map<number, LoggedProcess>();

  constructor(
    private readonly dialect: RunDialect,
    private readonly onRemove: (process: LoggedProcess) => void,
  ) {}

  get all(): LoggedProcess[] {
    return [...this.processes.values()];
  }

  /** Returns the process that the entry is about, or nothing if the entry is the first of a new process. */
  find(entry: Entry): LoggedProcess | undefined {
    const { event, pid, name, tick } = entry;
    const known = this.processes.get(pid);
    if (!known) return undefined;
    // Some logs write CREATE twice, or only after the process's first SCHEDULE.
    if (
      event === 'CREATE' &&
      !(known.since.tick === tick && known.name === name && !known.isReaped && !known.earlyWait)
    )
      return undefined;
    if (known.state !== 'ended' || event === 'WAITED' || this.isEndAfterWait(entry, known)) return known;
    // Without CREATE, a reaped process's PID can come back with the same name and no warning.
    const mayBeNamesake = known.isReaped && !this.dialect.events.has('CREATE') && tick > known.since.tick;
    const isReused = (name !== known.name || mayBeNamesake) && (event === 'SCHEDULE' || known.isReaped);
    return isReused ? undefined : known;
  }

  /** Some logs write WAITED first, and then in the same tick that the process has ended. */
  isEndAfterWait({ event, name, tick }: Entry, process: LoggedProcess): boolean {
    return isEnd(event, this.dialect) && name === process.name && tick === process.waitedAt;
  }

  /** Adds a new process, in place of any that had its PID. */
  add(entry: Entry): LoggedProcess {
    const process = new LoggedProcess(entry);
    this.remove(entry.pid);
    this.processes.set(entry.pid, process);
    if (this.processes.size > MOST_KEPT) this.forgetOldest();
    return process;
  }

  private remove(pid: number): void {
    const process = this.processes.get(pid);
    if (!process) return;
    this.processes.delete(pid);
    process.state = 'ended';
    process.parent = undefined;
    this.onRemove(process);
  }

  /** Forgets up to half of the table. A living process is forgotten only while the table is over its limit. */
  private forgetOldest(): void {
    for (const [pid, { state }] of this.processes) {
      if (this.processes.size <= MOST_KEPT / 2) return;
      if (state === 'ended' || this.processes.size > MOST_KEPT) this.remove(pid);
    }
  }
}
