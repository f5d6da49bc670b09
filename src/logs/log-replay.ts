// Turns one run of a log back into the machine's events, a tick at a time, so that the dashboard can show it.

import type { Bus } from '../events/bus.js';
import type { LogFinding } from './findings.js';
import { isEnd, queueOf, type RunDialect } from './reading/dialect.js';
import type { Entry } from './reading/entry.js';

const NO_REASON = { template: '', values: [] };

export class LogReplay {
  private readonly processes = new Map<number, { queue: number; isReady: boolean; hasEnded: boolean }>();
  private next: Entry | undefined;
  private runner: number | undefined;

  /** `entries` must hold exactly one run. */
  constructor(
    private readonly bus: Bus,
    private readonly entries: Iterator<Entry>,
    private readonly dialect: RunDialect,
    private readonly findings: readonly LogFinding[],
  ) {
    this.advance();
    bus.tick = this.next?.tick ?? 0;
    bus.emit({ type: 'log-opened', firstTick: bus.tick });
    const queues = dialect.queueNames.map((name) => (/\d/.test(name) ? `Q${name}` : name));
    bus.emit({ type: 'policy', policy: { spec: 'log', queues, cpus: dialect.cpus, perCpu: false } });
  }

  get isOver(): boolean {
    return this.next === undefined;
  }

  tick(): void {
    const { bus, dialect } = this;
    const all: Entry[] = [];
    for (; this.next && this.next.tick <= bus.tick; this.advance()) all.push(this.next);
    const runs = all.filter(({ event }) => event === 'SCHEDULE');
    const before = runs[0] ? all.indexOf(runs[0]) : 0;
    for (const entry of all.slice(0, before)) this.replayEntry(entry);
    for (const entry of runs) this.createIfNew(entry);
    for (let cpu = 0; cpu < dialect.cpus; cpu++) {
      const stillRunning =
        dialect.onlySwitches && this.processes.get(this.runner ?? -1)?.isReady ? this.runner : undefined;
      const pid = runs.find((entry) => (entry.cpu ?? 0) === cpu)?.pid ?? (cpu === 0 ? stillRunning : undefined);
      const number = dialect.cpus > 1 ? cpu : undefined;
      bus.emit(
        pid === undefined
          ? { type: 'idle', cpu: number }
          : { type: 'scheduled', pid, reason: NO_REASON, slot: undefined, cpu: number },
      );
    }
    this.runner = runs.at(-1)?.pid ?? this.runner;
    for (const entry of all.slice(before)) this.replayEntry(entry);
    bus.emit({ type: 'tick' });
    bus.tick++;
  }

  private advance(): void {
    this.next = this.entries.next().value;
  }

  /** Some logs have no CREATE, so any entry may be the first of its process. */
  private createIfNew(entry: Entry): void {
    const { pid, name, event } = entry;
    if (this.processes.has(pid) && event !== 'CREATE') return;
    if (this.processes.has(pid)) this.remove(pid);
    const queue = queueOf(entry, this.dialect) ?? 1;
    this.bus.emit({ type: 'created', pid, ppid: -1, group: pid, priority: this.priorityOf(queue), argv: [name] });
    this.processes.set(pid, { queue, isReady: true, hasEnded: false });
    this.enqueue(pid);
  }

  /** Quotes the line, with any finding on it, and emits the change that it makes to its process. */
  private replayEntry(entry: Entry): void {
    const { bus } = this;
    const { pid, event, line, text } = entry;
    const found = this.findings.filter((each) => each.line === line).map((each) => each.text);
    bus.emit({ type: 'quoted', line, text: text.replace(/\s+/g, ' ').trim(), finding: found.join(' ') || undefined });
    if (!['WAITED', 'EXITED', 'SIGNALED', 'ZOMBIE'].includes(event)) this.createIfNew(entry);
    const process = this.processes.get(pid);
    if (!process) return;
    if (event === 'WAITED' && process.hasEnded) this.remove(pid);
    if (process.hasEnded) return;
    const queue =
      event === 'NICE' || event === 'SCHEDULE' ? (queueOf(entry, this.dialect) ?? process.queue) : process.queue;
    if (queue !== process.queue) {
      bus.emit({ type: 'reniced', pid, from: this.priorityOf(process.queue), to: this.priorityOf(queue) });
      process.queue = queue;
      if (process.isReady) this.enqueue(pid);
    }
    if (
      event === 'UNBLOCKED' ||
      event === 'CONTINUED' ||
      (event === 'SCHEDULE' && !this.dialect.logsWaking && !process.isReady)
    ) {
      bus.emit({ type: event === 'CONTINUED' ? 'continued' : 'unblocked', pid });
      this.enqueue(pid);
      process.isReady = true;
    } else if (event === 'BLOCKED' || event === 'STOPPED') {
      bus.emit(event === 'STOPPED' ? { type: 'stopped', pid } : { type: 'blocked', pid, wait: { for: 'unknown' } });
      process.isReady = false;
    } else if (isEnd(event, this.dialect)) {
      bus.emit({ type: 'zombie', pid });
      Object.assign(process, { isReady: false, hasEnded: true });
      if (!this.dialect.events.has('WAITED')) this.remove(pid);
    }
  }

  /** A log does not give the order within a queue, so the processes are shown in order of PID. */
  private enqueue(pid: number): void {
    this.bus.emit({ type: 'queued', pid, queue: this.processes.get(pid)?.queue ?? 1, rank: 0, order: pid, weight: 1 });
  }

  private remove(pid: number): void {
    if (!this.processes.get(pid)?.hasEnded) this.bus.emit({ type: 'zombie', pid });
    this.bus.emit({ type: 'reaped', pid });
    this.processes.delete(pid);
  }

  private priorityOf(queue: number): number {
    return this.dialect.queueNames[0] === '-1' ? queue - 1 : queue;
  }
}
