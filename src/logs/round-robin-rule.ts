// Round robin: within a queue, nobody runs twice while another waits.
// Only a process that is surely waiting counts, since a log may leave out that it blocked.

import type { RunDialect } from './dialect.js';
import type { Entry } from './entry.js';
import type { Findings } from './findings.js';
import { LinkedQueue } from './linked-queue.js';
import type { LoggedProcess } from './logged-process.js';

/** Passed over so often, it is reported even if it never runs again. */
const STARVED = 20;

interface Place {
  /** The line from which it has waited. */
  readonly since: number;
  readonly hasRun: boolean;
  passed?: { readonly by: string; readonly entry: Entry; times: number };
}

export class RoundRobinRule {
  /** For each queue, the longest waiting first. */
  private readonly waiting = [0, 1, 2].map(() => new LinkedQueue<LoggedProcess, Place>());
  private readonly lastRun = new WeakMap<LoggedProcess, Entry>();
  /** The latest two that ran and could have sent a signal, with their lines. */
  private senders: { readonly process: LoggedProcess; readonly line: number }[] = [];

  constructor(
    private readonly dialect: RunDialect,
    private readonly findings: Findings,
  ) {}

  changed(process: LoggedProcess, oldQueue: number | undefined, line: number): void {
    this.waiting[oldQueue ?? -1]?.delete(process);
    this.lastRun.delete(process);
    if (process.state === 'ready') this.queueUp(process, { since: line, hasRun: false });
  }

  ran(process: LoggedProcess, entry: Entry): void {
    const queue = this.waiting[process.queue ?? -1];
    const last = this.lastRun.get(process);
    if (!process.neverBlocks)
      this.senders = [
        { process, line: entry.line },
        ...this.senders.filter((each) => each.process !== process).slice(0, 1),
      ];
    if (!queue || process.state !== 'ready' || last?.tick === entry.tick) return;
    const own = queue.get(process);
    if (own?.passed && own.passed.times < STARVED) this.report(process, own);
    const { key: other, value: place } = queue.firstExcept(process) ?? {};
    if (other && place && last && place.since < last.line) {
      place.passed ??= { by: process.label, entry, times: 0 };
      if (++place.passed.times === STARVED) this.report(other, place);
    }
    this.lastRun.set(process, entry);
    this.queueUp(process, { since: entry.line, hasRun: true });
  }

  private queueUp(process: LoggedProcess, place: Place): void {
    const isSure = process.neverBlocks || (this.dialect.logsSleep && !process.isSystem && place.hasRun);
    const queue = this.waiting[process.queue ?? -1];
    if (isSure) queue?.push(process, place);
    else queue?.delete(process);
  }

  private report(process: LoggedProcess, { since, passed }: Place): void {
    if (!passed || (passed.times >= STARVED && !process.neverBlocks)) return;
    const mayBeSignalled = this.senders.some((each) => each.line > since && each.process.label !== passed.by);
    if (mayBeSignalled && !this.dialect.events.has('STOPPED')) return;
    const text = `${passed.by} runs twice while ${process.label} waits in the same queue. Is it queued twice, or put back at the front?`;
    this.findings.add('round-robin', passed.entry.name, passed.entry, text);
  }
}
