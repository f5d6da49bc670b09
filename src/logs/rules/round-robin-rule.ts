// The rule round-robin: no process runs twice while another waits in the same queue.
// Only a process that is surely waiting counts, since a log may leave out that it blocked.

import { DoubtfulFindings, type Findings } from '../findings.js';
import type { LoggedProcess } from '../logged-process.js';
import type { RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';
import { LinkedQueue } from './linked-queue.js';

/** A process that has been overtaken this often is reported even if it never runs again. */
const STARVED = 20;
/** Nobody stops one job and types the next command within this many ticks. */
const TYPING_TICKS = 10;

interface Wait {
  /** The line from which it has waited. */
  readonly since: number;
  /** The first process to run twice in the meantime, where it did, and how often that has happened. */
  overtaken?: { readonly by: LoggedProcess; readonly entry: Entry; times: number };
}

export class RoundRobinRule {
  /** The processes in each queue, with the one that has waited longest first. */
  private readonly waiting = [0, 1, 2].map(() => new LinkedQueue<LoggedProcess, Wait>());
  private readonly lastRun = new WeakMap<LoggedProcess, Entry>();
  private readonly doubtful: DoubtfulFindings;
  /** The last two processes to run that could have sent a signal, with their lines. */
  private senders: { readonly process: LoggedProcess; readonly line: number }[] = [];
  private lastKillLine = 0;

  constructor(
    private readonly dialect: RunDialect,
    private readonly findings: Findings,
  ) {
    this.doubtful = new DoubtfulFindings('round-robin', findings);
  }

  changed(process: LoggedProcess, oldQueue: number | undefined, { line }: Entry): void {
    this.waiting[oldQueue ?? -1]?.delete(process);
    this.lastRun.delete(process);
    if (process.state === 'ready') this.enqueue(process, line, false);
  }

  ran(process: LoggedProcess, entry: Entry): void {
    const queue = this.waiting[process.queue ?? -1];
    const last = this.lastRun.get(process);
    if (!process.neverBlocks) this.noteSender(process, entry.line);
    if (!queue || process.state !== 'ready' || last?.tick === entry.tick) return;
    const own = queue.get(process);
    if (own?.overtaken && own.overtaken.times < STARVED) this.report(process, own);
    const { key: other, value: wait } = queue.firstExcept(process) ?? {};
    if (other && wait && last && wait.since < last.line) {
      wait.overtaken ??= { by: process, entry, times: 0 };
      if (++wait.overtaken.times === STARVED) this.report(other, wait);
    }
    this.lastRun.set(process, entry);
    this.enqueue(process, entry.line, true);
  }

  private noteSender(process: LoggedProcess, line: number): void {
    if (process.name === 'kill') this.lastKillLine = line;
    this.senders = [{ process, line }, ...this.senders.filter((each) => each.process !== process).slice(0, 1)];
  }

  private enqueue(process: LoggedProcess, since: number, hasJustRun: boolean): void {
    const { logsSleep, onlySwitches } = this.dialect;
    const isSure = process.neverBlocks || (logsSleep && !onlySwitches && !process.isSystem && hasJustRun);
    const queue = this.waiting[process.queue ?? -1];
    if (isSure) queue?.push(process, { since });
    else queue?.delete(process);
  }

  private report(process: LoggedProcess, { since, overtaken }: Wait): void {
    if (!overtaken || (overtaken.times >= STARVED && !process.neverBlocks)) return;
    const { by, entry, times } = overtaken;
    const text = `${by.label} runs twice while ${process.label} waits in the same queue. Is it queued twice, or put back at the front?`;
    const mayBeStopped =
      !this.dialect.events.has('STOPPED') && this.senders.some((each) => each.line > since && each.process !== by);
    if (mayBeStopped && this.lastKillLine > since) return;
    // A stop that the log left out would explain one long wait, but not a wait that begins just as a newcomer arrives.
    const lostToNewcomer = times >= STARVED && Math.abs(by.createdAt - (process.ranAt ?? by.createdAt)) < TYPING_TICKS;
    if (!mayBeStopped || lostToNewcomer) this.findings.add('round-robin', entry.name, entry, text);
    else this.doubtful.add(process, entry.name, entry, text);
  }
}
