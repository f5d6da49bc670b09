// Follows each process from birth to reaping, and notes what cannot be.
// Within a tick lines come in any order, so a suspicion is held until its tick is over.

import type { RunDialect } from './dialect.js';
import { queueOf } from './dialect.js';
import type { Entry, EventName } from './entry.js';
import type { Findings, Rule } from './findings.js';
import type { ProcessState } from './logged-process.js';
import { LoggedProcess } from './logged-process.js';
import { findUnreaped } from './reaping-rule.js';

/** Reaped processes are remembered so long, to keep memory flat. */
const MOST_KEPT = 5000;

const LAST_EVENTS: readonly EventName[] = ['EXITED', 'SIGNALED', 'ZOMBIE'];

export class LifecycleRules {
  runner: LoggedProcess | undefined;
  private readonly processes = new Map<number, LoggedProcess>();
  private readonly suspicions = new Map<number, { rule: Rule; entry: Entry; text: string }>();
  private shell: LoggedProcess | undefined;
  private tick = 0;
  private waits = 0;
  private badWaits = 0;

  constructor(
    private readonly dialect: RunDialect,
    private readonly findings: Findings,
    /** Its state or its queue has changed, and `queue` is where it was. */
    private readonly onChange: (process: LoggedProcess, queue: number | undefined) => void,
  ) {}

  /** A log that does so all the time means something else by WAITED. */
  get waitedIsDialect(): boolean {
    return this.badWaits >= 3 && this.badWaits > this.waits / 3;
  }

  take(entry: Entry): LoggedProcess {
    if (entry.tick !== this.tick) this.closeTick();
    this.tick = entry.tick;
    const process = this.processOf(entry);
    const { state, queue } = process;
    if (entry.event === 'SCHEDULE' || entry.event === 'CREATE' || entry.event === 'NICE')
      process.queue = queueOf(entry, this.dialect) ?? queue;
    if (entry.event === 'SCHEDULE') process.name = entry.name;
    if (/shell/.test(process.name)) this.shell ??= process;
    const next = this.stateAfter(entry, process) ?? state;
    if (next !== state) Object.assign(process, { state: next, since: entry });
    if (next !== state || process.queue !== queue || entry.event === 'NICE') this.onChange(process, queue);
    return process;
  }

  finish(): void {
    this.closeTick();
    findUnreaped([...this.processes.values()], this.shell, this.tick, this.findings);
  }

  private processOf(entry: Entry): LoggedProcess {
    const { event, pid, name, tick } = entry;
    const known = this.processes.get(pid);
    const hasEnded = known?.state === 'ended' && tick > known.since.tick;
    const isUnannounced = known?.isReaped && !this.dialect.events.has('CREATE');
    const isLastWord = LAST_EVENTS.includes(event) && name === known?.name && tick === known.waitedAt;
    // Without CREATE, what looked like a second WAITED may have been the first of a namesake that never ran.
    if (isLastWord && isUnannounced) this.suspicions.delete(pid);
    const isReused =
      known?.state === 'ended' &&
      (name !== known.name || (isUnannounced && hasEnded)) &&
      (event === 'SCHEDULE' || known.isReaped) &&
      event !== 'WAITED' &&
      !isLastWord;
    // Some logs announce a process twice, or only after its first tick.
    const isLateNews = known?.since.tick === tick && known.name === name && !known.isReaped && !known.earlyWait;
    if (known && !isReused && (event !== 'CREATE' || isLateNews)) return known;
    if (known) {
      known.state = 'ended';
      this.onChange(known, known.queue);
    }
    const process = new LoggedProcess(entry);
    const starter = event === 'CREATE' ? this.runner : this.shell;
    if (starter) starter.reapedAndWentOnAt = starter.reapedAt;
    if (event === 'CREATE') this.runner?.adopt(process);
    this.suspicions.delete(pid);
    this.processes.delete(pid);
    this.processes.set(pid, process);
    if (this.processes.size > MOST_KEPT) this.forgetTheEnded();
    return process;
  }

  private stateAfter(entry: Entry, process: LoggedProcess): ProcessState | undefined {
    const { state } = process;
    if (entry.event === 'SCHEDULE') return this.run(entry, process);
    if (entry.event === 'WAITED') return this.wait(entry, process);
    if (entry.event === 'ORPHAN') process.isOrphan = true;
    if (state === 'ended') return undefined;
    switch (entry.event) {
      case 'CREATE':
        return state === 'unknown' ? 'ready' : undefined;
      case 'BLOCKED':
        return state === 'stopped' ? undefined : 'blocked';
      case 'STOPPED':
        process.hasUnreportedStop = true;
        return 'stopped';
      case 'UNBLOCKED':
      case 'CONTINUED':
        this.suspicions.delete(entry.pid);
        process.wake(entry.tick);
        // A sleeper's timer may run out while it is stopped, and one that is continued may sleep on.
        return state === 'stopped' && (entry.event === 'UNBLOCKED' || !process.neverBlocks) ? 'unknown' : 'ready';
      case 'EXITED':
      case 'SIGNALED':
      case 'ZOMBIE':
        return this.end(entry, process);
      default:
        return undefined;
    }
  }

  private run(entry: Entry, process: LoggedProcess): ProcessState | undefined {
    const { state, since, label, earlyWait } = process;
    const suspect = (rule: Rule, text: string): void => void this.suspicions.set(entry.pid, { rule, entry, text });
    this.runner = process;
    if (earlyWait && entry.tick > earlyWait.entry.tick && state !== 'ended') this.blameEarlyWait(process);
    if (state === 'ready' || state === 'unknown') return 'ready';
    if (since.tick === entry.tick) return state === 'ended' ? undefined : 'unknown';
    const then = `is scheduled, but line ${since.line} says ${since.event}`;
    if (state === 'ended') suspect('ran-after-end', `${label} ${then}. Take a process off its queue when it ends.`);
    else if (state === 'stopped')
      suspect('ran-while-stopped', `${label} ${then}, and no CONTINUED follows. Take a stopped process off its queue.`);
    else if (since.isSleeper ? this.dialect.logsSleepersWaking : this.dialect.logsWaking)
      suspect(
        'ran-while-blocked',
        `${label} ${then}, and no UNBLOCKED follows. Take a blocked process off its queue, or log its waking.`,
      );
    return state === 'ended' ? undefined : 'unknown';
  }

  private end(entry: Entry, process: LoggedProcess): ProcessState {
    const { earlyWait } = process;
    if (earlyWait && entry.tick > earlyWait.entry.tick + 1) this.blameEarlyWait(process);
    else if (earlyWait && (!earlyWait.isExcused || earlyWait.entry === process.since)) process.isReaped = true;
    return 'ended';
  }

  private wait(entry: Entry, process: LoggedProcess): ProcessState | undefined {
    this.waits++;
    process.waitedAt = entry.tick;
    if (this.runner) this.runner.reapedAt = entry.tick;
    if (process.state !== 'ended') {
      const isUnknown = process.since === entry;
      process.earlyWait = { entry, isExcused: isUnknown || process.hasUnreportedStop || process.state === 'stopped' };
      process.hasUnreportedStop = false;
      // It may have ended without a line of its own.
      return process.state === 'ready' ? 'unknown' : undefined;
    }
    if (process.isReaped && process.name === entry.name) {
      const text = `${process.label} is WAITED for a second time. Free its PCB at the first wait, so that waitpid cannot find it again.`;
      this.badWaits++;
      this.suspicions.set(entry.pid, { rule: 'bad-wait', entry, text });
    }
    process.isReaped = true;
    return undefined;
  }

  private blameEarlyWait(process: LoggedProcess): void {
    const { earlyWait, name, label } = process;
    process.earlyWait = undefined;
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
    for (const [pid, process] of this.processes) {
      if (this.processes.size <= MOST_KEPT / 2) return;
      if (process.state !== 'ended' && this.processes.size <= MOST_KEPT) continue;
      this.processes.delete(pid);
      Object.assign(process, { state: 'ended', parent: undefined });
      this.onChange(process, process.queue);
    }
  }
}
