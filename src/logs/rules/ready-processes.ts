// Keeps, for each queue, the processes that are surely waiting for the CPU.
// A log may leave out that a process blocked, so only two sorts count: programs such as busy, which never block,
// and new processes, which cannot block before they have run.

import type { LoggedProcess } from '../logged-process.js';
import type { RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';
import { LinkedQueue } from './linked-queue.js';

export interface Waiter {
  readonly process: LoggedProcess;
  /** The entry from which it has been waiting. */
  readonly since: Entry;
}

export class ReadyProcesses {
  private readonly queues = [0, 1, 2].map(() => new LinkedQueue<LoggedProcess, Waiter>());
  /** The last tick in which `kill` ran, if the log would not show that it stopped a process. */
  private killedAt = -Infinity;
  /** The tick of each process's turn before its latest one. */
  private readonly earlierTurn = new WeakMap<LoggedProcess, number>();
  /** The last line on which a program ran that can send signals. */
  private lastSenderLine = 0;
  private readonly logsStops: boolean;

  constructor(private readonly dialect: RunDialect) {
    this.logsStops = dialect.events.has('STOPPED');
  }

  /** True once `kill` has run in a log that would not show a stop. */
  get mayHaveMissedStop(): boolean {
    return this.killedAt >= 0;
  }

  /** Returns the process that has waited longest in the queue. */
  firstIn(queue: number): Waiter | undefined {
    return this.queues[queue]?.front;
  }

  find(process: LoggedProcess): Waiter | undefined {
    return this.queues[process.queue ?? -1]?.get(process);
  }

  /** In a log without STOPPED, the only sign of a Ctrl-Z is that the shell runs. */
  mayBeStopped({ process, since }: Waiter): boolean {
    return !this.logsStops && process.ranAt !== undefined && this.lastSenderLine > since.line;
  }

  changed(process: LoggedProcess, oldQueue: number | undefined, entry: Entry): void {
    this.queues[oldQueue ?? -1]?.delete(process);
    this.update(process, entry);
  }

  ran(process: LoggedProcess, entry: Entry): void {
    if (!process.neverBlocks) this.lastSenderLine = entry.line;
    if (process.name === 'kill' && !this.logsStops) {
      this.killedAt = entry.tick;
      for (const queue of this.queues) queue.clear();
    }
    if (process.ranAt !== undefined && process.ranAt < entry.tick) this.earlierTurn.set(process, process.ranAt);
    process.ranAt = entry.tick;
    this.update(process, entry);
  }

  private update(process: LoggedProcess, entry: Entry): void {
    const queue = this.queues[process.queue ?? -1];
    const isWaiting = process.state === 'ready' && (process.neverBlocks || this.isNew(process));
    // Some kernels deliver a signal in the process's next turn, so it takes two turns to show that it was not stopped.
    const escapedKill = (this.earlierTurn.get(process) ?? process.createdAt) > this.killedAt;
    if (isWaiting && escapedKill) queue?.push(process, { process, since: entry });
    else queue?.delete(process);
  }

  /** Some kernels never schedule init, and some put a sleeper to sleep without giving it a turn. */
  private isNew({ ranAt, since, isSystem }: LoggedProcess): boolean {
    return ranAt === undefined && since.event === 'CREATE' && !isSystem && (!since.isSleeper || this.dialect.logsSleep);
  }
}
