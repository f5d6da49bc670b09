// Follows the state of each process from CREATE to WAITED, and checks the rules about states:
// ran-while-blocked, ran-while-stopped, ran-after-end and bad-wait.
// The lines of one tick may come in any order, so a fault is reported only once its tick is over.

import { DoubtfulFindings, type Findings, type Rule } from '../findings.js';
import type { LoggedProcess, ProcessState } from '../logged-process.js';
import { ProcessTable } from '../process-table.js';
import { isEnd, queueOf, type RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';

/** Nobody types `bg` or `fg` within this many ticks of stopping a job. */
const TYPING_TICKS = 10;

export class LifecycleRules {
  readonly table: ProcessTable;
  shell: LoggedProcess | undefined;
  private runner: LoggedProcess | undefined;
  /** The faults of this tick, by PID. A later line of the tick may still explain them. */
  private readonly pending = new Map<number, { rule: Rule; entry: Entry; text: string }>();
  /** For each `sleep` that has not been seen to wake, the line on which it fell asleep. */
  private readonly asleepSince = new WeakMap<LoggedProcess, Entry>();
  private readonly turnsAsleep: DoubtfulFindings;
  private tick = 0;
  /** The last ticks in which `kill` ran, and in which any program ran that can send a signal. */
  private killRanAt = -Infinity;
  private senderRanAt = -Infinity;
  private waits = 0;
  private badWaits = 0;

  constructor(
    private readonly dialect: RunDialect,
    private readonly findings: Findings,
    /** Called when a process has changed its state or its queue. */
    private readonly onChange: (process: LoggedProcess, oldQueue: number | undefined) => void,
  ) {
    this.table = new ProcessTable(dialect, (process) => onChange(process, process.queue));
    this.turnsAsleep = new DoubtfulFindings('ran-while-blocked', findings);
  }

  /** A log with this many bad waits probably writes WAITED for every call of waitpid. */
  get logsEveryWaitpid(): boolean {
    return this.badWaits >= 3 && this.badWaits > this.waits / 3;
  }

  /** Applies the entry to its process, and returns that process. */
  take(entry: Entry): LoggedProcess {
    if (entry.tick !== this.tick) this.endTick();
    this.tick = entry.tick;
    const process = this.table.find(entry) ?? this.create(entry);
    const { state, queue } = process;
    if (entry.event === 'SCHEDULE' || entry.event === 'CREATE' || entry.event === 'NICE')
      process.queue = queueOf(entry, this.dialect) ?? queue;
    if (entry.event === 'SCHEDULE') process.name = entry.name;
    if (!this.shell && /shell/.test(process.name)) this.shell = process;
    const next = this.stateAfter(entry, process);
    if (next !== state) Object.assign(process, { state: next, since: entry });
    if (next !== state || process.queue !== queue || entry.event === 'NICE') this.onChange(process, queue);
    return process;
  }

  endTick(): void {
    if (this.pending.size === 0) return;
    for (const { rule, entry, text } of this.pending.values()) this.findings.add(rule, entry.name, entry, text);
    this.pending.clear();
  }

  private create(entry: Entry): LoggedProcess {
    const process = this.table.add(entry);
    const starter = entry.event === 'CREATE' ? this.runner : this.shell;
    if (starter) starter.reapedAndWentOnAt = starter.reapedAt;
    if (entry.event === 'CREATE') this.runner?.addChild(process);
    this.pending.delete(entry.pid);
    return process;
  }

  private stateAfter(entry: Entry, process: LoggedProcess): ProcessState {
    const { event, tick } = entry;
    const { state } = process;
    if (event === 'SCHEDULE') return this.schedule(entry, process);
    if (event === 'WAITED') return this.wait(entry, process);
    if (event === 'ORPHAN') process.orphanedAt ??= tick;
    if (isEnd(event, this.dialect)) return this.end(entry, process);
    if (state === 'ended') return state;
    switch (event) {
      case 'CREATE':
        return state === 'unknown' ? 'ready' : state;
      case 'BLOCKED':
        if (process.name === 'sleep' && !this.asleepSince.has(process)) this.asleepSince.set(process, entry);
        return state === 'stopped' ? state : 'blocked';
      case 'STOPPED':
        process.hasUnreportedStop = true;
        this.asleepSince.delete(process);
        return 'stopped';
      case 'UNBLOCKED':
      case 'CONTINUED':
        this.pending.delete(entry.pid);
        this.asleepSince.delete(process);
        this.turnsAsleep.forget(process);
        process.wake(tick);
        // A sleeper's timer may run out while it is stopped, and a sleeper that is continued may sleep on.
        return state === 'stopped' && (event === 'UNBLOCKED' || !process.neverBlocks) ? 'unknown' : 'ready';
      case 'SIGNALED':
        // This log does not say which signal it was, so waitpid may return the process, and it may run or not.
        process.hasUnreportedStop = true;
        return process.since.tick === tick && /STOPPED|CONTINUED/.test(process.since.event) ? state : 'unknown';
      default:
        return state;
    }
  }

  private schedule(entry: Entry, process: LoggedProcess): ProcessState {
    const { state, since, earlyWait } = process;
    if (earlyWait && entry.tick > earlyWait.entry.tick && state !== 'ended') this.reportEarlyWait(process);
    const mayRun = state === 'ready' || state === 'unknown';
    if (!mayRun && since.tick !== entry.tick) this.checkTurn(entry, process);
    if (!this.dialect.logsSleepersWaking) this.checkSleeper(entry, process);
    this.runner = process;
    if (process.name === 'kill') this.killRanAt = entry.tick;
    if (!process.neverBlocks) this.senderRanAt = entry.tick;
    if (state === 'ended') return state;
    return mayRun ? 'ready' : 'unknown';
  }

  /** The process is scheduled although it is blocked, stopped or ended. */
  private checkTurn(entry: Entry, { state, since, label }: LoggedProcess): void {
    const start = `${label} is scheduled, but line ${since.line} says ${since.event}`;
    const report = (rule: Rule, rest: string): void =>
      void this.pending.set(entry.pid, { rule, entry, text: start + rest });
    if (state === 'ended') report('ran-after-end', '. Take a process off its queue when it ends.');
    else if (state === 'stopped' && !this.mayHaveBeenContinued(since.tick))
      report('ran-while-stopped', ', and no CONTINUED follows. Take a stopped process off its queue.');
    else if (state === 'blocked' && (since.isSleeper ? this.dialect.logsSleepersWaking : this.dialect.logsWaking))
      report(
        'ran-while-blocked',
        ', and no UNBLOCKED follows. Take a blocked process off its queue, or log its waking.',
      );
  }

  /** A run without CONTINUED may leave that event out, so we ask whether anyone could have sent the signal. */
  private mayHaveBeenContinued(stoppedAt: number): boolean {
    if (this.dialect.events.has('CONTINUED')) return false;
    return this.killRanAt > stoppedAt || this.senderRanAt >= stoppedAt + TYPING_TICKS;
  }

  /** Even if its waking is not logged, `sleep` needs only a turn or two to exit. More turns were taken in its sleep. */
  private checkSleeper(entry: Entry, process: LoggedProcess): void {
    const asleep = this.asleepSince.get(process);
    if (!asleep || entry.tick === asleep.tick || entry.tick === process.ranAt || process.state === 'ended') return;
    const text = `${process.label} is scheduled again and again, but line ${asleep.line} says BLOCKED, and no UNBLOCKED follows. Keep a sleeper off its queue until its time is up.`;
    this.turnsAsleep.add(process, process.name, entry, text);
  }

  private end(entry: Entry, process: LoggedProcess): ProcessState {
    const { earlyWait, state, isReaped } = process;
    // Without CREATE, what looked like a second WAITED may have been the first for a new process with the same PID.
    if (isReaped && !this.dialect.events.has('CREATE') && this.table.isEndAfterWait(entry, process))
      this.pending.delete(entry.pid);
    if (state === 'ended' || !earlyWait) return 'ended';
    if (entry.tick > earlyWait.entry.tick + 1) this.reportEarlyWait(process);
    else if (!earlyWait.isExcused || earlyWait.entry === process.since) process.isReaped = true;
    return 'ended';
  }

  private wait(entry: Entry, process: LoggedProcess): ProcessState {
    const { state } = process;
    this.waits++;
    process.waitedAt = entry.tick;
    if (this.runner) this.runner.reapedAt = entry.tick;
    if (state !== 'ended') {
      const isFirstMention = process.since === entry;
      process.earlyWait = { entry, isExcused: isFirstMention || process.hasUnreportedStop || state === 'stopped' };
      process.hasUnreportedStop = false;
      // The process may have ended without a line that says so.
      return state === 'ready' ? 'unknown' : state;
    }
    if (process.isReaped && process.name === entry.name) {
      const text = `${process.label} is WAITED for a second time. Free its PCB at the first wait, so that waitpid cannot find it again.`;
      this.badWaits++;
      this.pending.set(entry.pid, { rule: 'bad-wait', entry, text });
    }
    process.isReaped = true;
    return state;
  }

  /** The process has turned out to be alive after a WAITED. */
  private reportEarlyWait(process: LoggedProcess): void {
    const { earlyWait, name, label } = process;
    process.earlyWait = undefined;
    // Without CREATE, what runs later may be a new process with the old PID.
    if (!earlyWait || earlyWait.isExcused || !this.dialect.events.has('CREATE')) return;
    const text = `${label} is WAITED for, but it has not ended or stopped, and lives on. waitpid should return only such a child.`;
    this.badWaits++;
    this.findings.add('bad-wait', `living ${name}`, earlyWait.entry, text);
  }
}
