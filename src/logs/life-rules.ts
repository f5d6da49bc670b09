// Follows each process from birth to reaping, and notes what cannot be.
// Within a tick lines come in any order, so a suspicion is held until its tick is over.

import type { Habits } from './dialect.js';
import { queueOf } from './dialect.js';
import type { Entry, Happening } from './entry.js';
import type { Findings, Rule } from './findings.js';
import { findUnreaped } from './reaping-rule.js';
import type { Standing } from './subject.js';
import { Subject } from './subject.js';

/** Reaped processes are remembered so long, to keep memory flat. */
const MOST_KEPT = 5000;

const LAST_EVENTS: readonly Happening[] = ['EXITED', 'SIGNALED', 'ZOMBIE'];

export class LifeRules {
  runner: Subject | undefined;
  private readonly subjects = new Map<number, Subject>();
  private readonly suspicions = new Map<number, { rule: Rule; entry: Entry; text: string }>();
  private shell: Subject | undefined;
  private tick = 0;
  private waits = 0;
  private badWaits = 0;

  constructor(
    private readonly dialect: Habits,
    private readonly findings: Findings,
    /** Its standing or its queue has changed, and `queue` is where it was. */
    private readonly onChange: (subject: Subject, queue: number | undefined) => void,
  ) {}

  /** A log that does so all the time means something else by WAITED. */
  get waitedIsDialect(): boolean {
    return this.badWaits >= 3 && this.badWaits > this.waits / 3;
  }

  take(entry: Entry): Subject {
    if (entry.tick !== this.tick) this.closeTick();
    this.tick = entry.tick;
    const subject = this.subjectOf(entry);
    const { standing, queue } = subject;
    if (entry.event === 'SCHEDULE' || entry.event === 'CREATE' || entry.event === 'NICE')
      subject.queue = queueOf(entry, this.dialect) ?? queue;
    if (entry.event === 'SCHEDULE') subject.name = entry.name;
    if (/shell/.test(subject.name)) this.shell ??= subject;
    const next = this.standingAfter(entry, subject) ?? standing;
    if (next !== standing) Object.assign(subject, { standing: next, since: entry });
    if (next !== standing || subject.queue !== queue || entry.event === 'NICE') this.onChange(subject, queue);
    return subject;
  }

  finish(): void {
    this.closeTick();
    findUnreaped([...this.subjects.values()], this.shell, this.tick, this.findings);
  }

  private subjectOf(entry: Entry): Subject {
    const { event, pid, name, tick } = entry;
    const known = this.subjects.get(pid);
    const hasEnded = known?.standing === 'ended' && tick > known.since.tick;
    const isUnannounced = known?.isReaped && !this.dialect.events.has('CREATE');
    const isLastWord = LAST_EVENTS.includes(event) && name === known?.name && tick === known.waitedAt;
    // Without CREATE, what looked like a second WAITED may have been the first of a namesake that never ran.
    if (isLastWord && isUnannounced) this.suspicions.delete(pid);
    const isReused =
      known?.standing === 'ended' &&
      (name !== known.name || (isUnannounced && hasEnded)) &&
      (event === 'SCHEDULE' || known.isReaped) &&
      event !== 'WAITED' &&
      !isLastWord;
    // Some logs announce a process twice, or only after its first tick.
    const isLateNews = known?.since.tick === tick && known.name === name && !known.isReaped && !known.earlyWait;
    if (known && !isReused && (event !== 'CREATE' || isLateNews)) return known;
    if (known) {
      known.standing = 'ended';
      this.onChange(known, known.queue);
    }
    const subject = new Subject(entry);
    const starter = event === 'CREATE' ? this.runner : this.shell;
    if (starter) starter.reapedAndWentOnAt = starter.reapedAt;
    if (event === 'CREATE') this.runner?.adopt(subject);
    this.suspicions.delete(pid);
    this.subjects.delete(pid);
    this.subjects.set(pid, subject);
    if (this.subjects.size > MOST_KEPT) this.forgetTheEnded();
    return subject;
  }

  private standingAfter(entry: Entry, subject: Subject): Standing | undefined {
    const { standing } = subject;
    if (entry.event === 'SCHEDULE') return this.run(entry, subject);
    if (entry.event === 'WAITED') return this.wait(entry, subject);
    if (entry.event === 'ORPHAN') subject.isOrphan = true;
    if (standing === 'ended') return undefined;
    switch (entry.event) {
      case 'CREATE':
        return standing === 'unsure' ? 'ready' : undefined;
      case 'BLOCKED':
        return standing === 'stopped' ? undefined : 'blocked';
      case 'STOPPED':
        subject.owesReport = true;
        return 'stopped';
      case 'UNBLOCKED':
      case 'CONTINUED':
        this.suspicions.delete(entry.pid);
        subject.wake(entry.tick);
        // A sleeper's timer may run out while it is stopped, and one that is continued may sleep on.
        return standing === 'stopped' && (entry.event === 'UNBLOCKED' || !subject.spins) ? 'unsure' : 'ready';
      case 'EXITED':
      case 'SIGNALED':
      case 'ZOMBIE':
        return this.end(entry, subject);
      default:
        return undefined;
    }
  }

  private run(entry: Entry, subject: Subject): Standing | undefined {
    const { standing, since, label, earlyWait } = subject;
    const suspect = (rule: Rule, text: string): void => void this.suspicions.set(entry.pid, { rule, entry, text });
    this.runner = subject;
    if (earlyWait && entry.tick > earlyWait.entry.tick && standing !== 'ended') this.blameEarlyWait(subject);
    if (standing === 'ready' || standing === 'unsure') return 'ready';
    if (since.tick === entry.tick) return standing === 'ended' ? undefined : 'unsure';
    const then = `is scheduled, but line ${since.line} says ${since.event}`;
    if (standing === 'ended') suspect('ran-after-end', `${label} ${then}. Take a process off its queue when it ends.`);
    else if (standing === 'stopped')
      suspect('ran-while-stopped', `${label} ${then}, and no CONTINUED follows. Take a stopped process off its queue.`);
    else if (since.isSleeper ? this.dialect.logsSleepersWaking : this.dialect.logsWaking)
      suspect(
        'ran-while-blocked',
        `${label} ${then}, and no UNBLOCKED follows. Take a blocked process off its queue, or log its waking.`,
      );
    return standing === 'ended' ? undefined : 'unsure';
  }

  private end(entry: Entry, subject: Subject): Standing {
    const { earlyWait } = subject;
    if (earlyWait && entry.tick > earlyWait.entry.tick + 1) this.blameEarlyWait(subject);
    else if (earlyWait && (!earlyWait.isExcused || earlyWait.entry === subject.since)) subject.isReaped = true;
    return 'ended';
  }

  private wait(entry: Entry, subject: Subject): Standing | undefined {
    this.waits++;
    subject.waitedAt = entry.tick;
    if (this.runner) this.runner.reapedAt = entry.tick;
    if (subject.standing !== 'ended') {
      const isUnknown = subject.since === entry;
      subject.earlyWait = { entry, isExcused: isUnknown || subject.owesReport || subject.standing === 'stopped' };
      subject.owesReport = false;
      // It may have ended without a line of its own.
      return subject.standing === 'ready' ? 'unsure' : undefined;
    }
    if (subject.isReaped && subject.name === entry.name) {
      const text = `${subject.label} is WAITED for a second time. Free its PCB at the first wait, so that waitpid cannot find it again.`;
      this.badWaits++;
      this.suspicions.set(entry.pid, { rule: 'bad-wait', entry, text });
    }
    subject.isReaped = true;
    return undefined;
  }

  private blameEarlyWait(subject: Subject): void {
    const { earlyWait, name, label } = subject;
    subject.earlyWait = undefined;
    // Without CREATE, what runs later may be a new process with the old PID.
    if (!earlyWait || earlyWait.isExcused || !this.dialect.events.has('CREATE')) return;
    const text = `${label} is WAITED for, but it has not ended or stopped, and lives on. waitpid should return only such a child.`;
    this.badWaits++;
    this.findings.add('bad-wait', `living ${name}`, earlyWait.entry, text);
  }

  private closeTick(): void {
    if (this.suspicions.size === 0) return;
    for (const { rule, entry, text } of this.suspicions.values()) this.findings.add(rule, entry.name, entry, text);
    this.suspicions.clear();
  }

  private forgetTheEnded(): void {
    for (const [pid, subject] of this.subjects) {
      if (this.subjects.size <= MOST_KEPT / 2) return;
      if (subject.standing !== 'ended' && this.subjects.size <= MOST_KEPT) continue;
      this.subjects.delete(pid);
      Object.assign(subject, { standing: 'ended', parent: undefined });
      this.onChange(subject, subject.queue);
    }
  }
}
