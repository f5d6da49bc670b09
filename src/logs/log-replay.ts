// Turns one run of a log back into events, a tick at a time. It says nothing that the log does not.

import type { Bus } from '../events/bus.js';
import type { RunDialect } from './dialect.js';
import { queueOf } from './dialect.js';
import type { Entry } from './entry.js';
import type { LogFinding } from './findings.js';

const NO_REASON = { template: '', values: [] };

export class LogReplay {
  private readonly living = new Map<number, { queue: number; isReady: boolean; hasEnded: boolean }>();
  private next: Entry | undefined;
  private runner: number | undefined;

  /** `entries` are those of one run. */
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
    for (const entry of all.slice(0, before)) this.tell(entry);
    for (const entry of runs) this.introduce(entry);
    for (let cpu = 0; cpu < dialect.cpus; cpu++) {
      const held = dialect.onlySwitches && this.living.get(this.runner ?? -1)?.isReady ? this.runner : undefined;
      const pid = runs.find((entry) => (entry.cpu ?? 0) === cpu)?.pid ?? (cpu === 0 ? held : undefined);
      const number = dialect.cpus > 1 ? cpu : undefined;
      bus.emit(
        pid === undefined
          ? { type: 'idle', cpu: number }
          : { type: 'scheduled', pid, reason: NO_REASON, slot: undefined, cpu: number },
      );
    }
    this.runner = runs.at(-1)?.pid ?? this.runner;
    for (const entry of all.slice(before)) this.tell(entry);
    bus.emit({ type: 'tick' });
    bus.tick++;
  }

  private advance(): void {
    this.next = this.entries.next().value;
  }

  private introduce(entry: Entry): void {
    const { pid, name, event } = entry;
    if (this.living.has(pid) && event !== 'CREATE') return;
    if (this.living.has(pid)) this.remove(pid);
    const queue = queueOf(entry, this.dialect) ?? 1;
    this.bus.emit({ type: 'created', pid, ppid: -1, group: pid, priority: this.numberOf(queue), argv: [name] });
    this.living.set(pid, { queue, isReady: true, hasEnded: false });
    this.enqueue(pid);
  }

  private tell(entry: Entry): void {
    const { bus } = this;
    const { pid, event, line, text } = entry;
    const found = this.findings.filter((each) => each.line === line).map((each) => each.text);
    bus.emit({ type: 'quoted', line, text: text.replace(/\s+/g, ' ').trim(), finding: found.join(' ') || undefined });
    if (!['WAITED', 'EXITED', 'SIGNALED', 'ZOMBIE'].includes(event)) this.introduce(entry);
    const process = this.living.get(pid);
    if (!process) return;
    if (event === 'WAITED' && process.hasEnded) this.remove(pid);
    if (process.hasEnded) return;
    const queue =
      event === 'NICE' || event === 'SCHEDULE' ? (queueOf(entry, this.dialect) ?? process.queue) : process.queue;
    if (queue !== process.queue) {
      bus.emit({ type: 'reniced', pid, from: this.numberOf(process.queue), to: this.numberOf(queue) });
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
    } else if (event === 'EXITED' || event === 'SIGNALED' || event === 'ZOMBIE') {
      bus.emit({ type: 'zombie', pid });
      Object.assign(process, { isReady: false, hasEnded: true });
      if (!this.dialect.events.has('WAITED')) this.remove(pid);
    }
  }

  /** A log does not give a queue's order, so that is by PID. */
  private enqueue(pid: number): void {
    this.bus.emit({ type: 'queued', pid, queue: this.living.get(pid)?.queue ?? 1, rank: 0, order: pid, weight: 1 });
  }

  private remove(pid: number): void {
    if (!this.living.get(pid)?.hasEnded) this.bus.emit({ type: 'zombie', pid });
    this.bus.emit({ type: 'reaped', pid });
    this.living.delete(pid);
  }

  private numberOf(queue: number): number {
    return this.dialect.queueNames[0] === '-1' ? queue - 1 : queue;
  }
}
