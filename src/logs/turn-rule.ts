// Round robin: within a queue, nobody runs twice while another waits.
// Only a process that is surely waiting counts, since a log may leave out that it blocked.

import type { Habits } from './dialect.js';
import type { Entry } from './entry.js';
import type { Findings } from './findings.js';
import type { Subject } from './subject.js';
import { WaitingLine } from './waiting-line.js';

/** Passed over so often, it is reported even if it never runs again. */
const STARVED = 20;

interface Place {
  /** The line from which it has waited. */
  readonly since: number;
  readonly hasRun: boolean;
  passed?: { readonly by: string; readonly entry: Entry; times: number };
}

export class TurnRule {
  /** For each queue, the longest waiting first. */
  private readonly waiting = [0, 1, 2].map(() => new WaitingLine<Subject, Place>());
  private readonly lastRun = new WeakMap<Subject, Entry>();
  /** The latest two that ran and could have sent a signal, with their lines. */
  private senders: { readonly subject: Subject; readonly line: number }[] = [];

  constructor(
    private readonly dialect: Habits,
    private readonly findings: Findings,
  ) {}

  changed(subject: Subject, oldQueue: number | undefined, line: number): void {
    this.waiting[oldQueue ?? -1]?.delete(subject);
    this.lastRun.delete(subject);
    if (subject.standing === 'ready') this.queueUp(subject, { since: line, hasRun: false });
  }

  ran(subject: Subject, entry: Entry): void {
    const queue = this.waiting[subject.queue ?? -1];
    const last = this.lastRun.get(subject);
    if (!subject.spins)
      this.senders = [
        { subject, line: entry.line },
        ...this.senders.filter((each) => each.subject !== subject).slice(0, 1),
      ];
    if (!queue || subject.standing !== 'ready' || last?.tick === entry.tick) return;
    const own = queue.get(subject);
    if (own?.passed && own.passed.times < STARVED) this.report(subject, own);
    const { key: other, value: place } = queue.firstExcept(subject) ?? {};
    if (other && place && last && place.since < last.line) {
      place.passed ??= { by: subject.label, entry, times: 0 };
      if (++place.passed.times === STARVED) this.report(other, place);
    }
    this.lastRun.set(subject, entry);
    this.queueUp(subject, { since: entry.line, hasRun: true });
  }

  private queueUp(subject: Subject, place: Place): void {
    const isSure = subject.spins || (this.dialect.logsSleep && !subject.isSystem && place.hasRun);
    const queue = this.waiting[subject.queue ?? -1];
    if (isSure) queue?.push(subject, place);
    else queue?.delete(subject);
  }

  private report(subject: Subject, { since, passed }: Place): void {
    if (!passed || (passed.times >= STARVED && !subject.spins)) return;
    const mayBeSignalled = this.senders.some((each) => each.line > since && each.subject.label !== passed.by);
    if (mayBeSignalled && !this.dialect.events.has('STOPPED')) return;
    const text = `${passed.by} runs twice while ${subject.label} waits in the same queue. Is it queued twice, or put back at the front?`;
    this.findings.add('round-robin', passed.entry.name, passed.entry, text);
  }
}
