// Records when each job held or waited for each lock, and any deadlocks. The results are in the table's unit.

import type { Listener } from '../../events/bus.js';
import type { EventOf } from '../../events/events.js';
import { isLockWait } from '../../events/process-events.js';
import { isCpuEvent } from '../../events/scheduler-events.js';
import type { Workload } from '../../machine/jobs.js';
import { type List, PackedList } from './packed-list.js';

export interface LockSpan {
  readonly job: string;
  readonly lock: string;
  readonly state: 'holds' | 'waits';
  readonly start: number;
  readonly end: number;
}

/** Each job holds the lock at its own index, and waits for the next one. */
export interface Deadlock {
  readonly time: number;
  readonly jobs: readonly string[];
  readonly locks: readonly string[];
}

export interface LockFigures {
  /** The spans in order of their starts, if the table has locks. */
  readonly lockSpans: List<LockSpan> | undefined;
  readonly deadlocks: readonly Deadlock[];
  /** The waits that never ended. */
  readonly stuck: readonly LockSpan[];
}

/** A span that has not ended yet. `jobIndex` is the job's row in the table, and `start` is in ticks. */
interface OpenSpan {
  readonly jobIndex: number;
  readonly lock: number;
  readonly isWait: boolean;
  readonly start: number;
}

export class LockMeter {
  private readonly spans = new PackedList(5, (field) =>
    this.spanOf({ start: field(0), jobIndex: field(2), lock: field(3), isWait: field(4) === 1 }, field(1)),
  );
  private readonly lockNames: string[] = [];
  private readonly lockNumbers = new Map<string, number>();
  private readonly deadlocks: Deadlock[] = [];
  private readonly holds = new Map<string, OpenSpan>();
  private readonly waits = new Map<number, OpenSpan>();
  private readonly jobIndexByPid = new Map<number, number>();
  /** An event that comes after the CPUs have been assigned counts from the next tick. */
  private nextTick = 0;

  constructor(private readonly workload: Workload) {}

  get waiting(): number {
    return this.waits.size;
  }

  /** The names of the jobs in a cycle of waits. */
  get deadlocked(): string[] {
    return this.deadlocks.flatMap(({ jobs }) => jobs);
  }

  readonly listen: Listener = (event, tick) => {
    if (isCpuEvent(event)) this.nextTick = tick + 1;
    else if (event.type === 'created') this.jobIndexByPid.set(event.pid, event.job ?? 0);
    else if (event.type === 'locked') this.holds.set(event.name, this.open(event.pid, event.name, 'holds'));
    else if (event.type === 'unlocked') this.close(this.holds, event.name);
    else if (event.type === 'unblocked') this.close(this.waits, event.pid);
    else if (event.type === 'blocked' && isLockWait(event.wait))
      this.waits.set(event.pid, this.open(event.pid, event.wait.name, 'waits'));
    else if (event.type === 'deadlock') this.deadlocks.push(this.deadlockOf(event));
  };

  /** Closes the spans that are still open, and returns the results. */
  figures(end: number): LockFigures {
    for (const open of [...this.holds.values(), ...this.waits.values()]) this.record(open, end);
    this.spans.sortBy(0);
    const stuck = [...this.waits.values()].map((open) => this.spanOf(open, end));
    return { lockSpans: this.spans, deadlocks: this.deadlocks, stuck };
  }

  private spanOf({ jobIndex, lock, isWait, start }: OpenSpan, end: number): LockSpan {
    const { jobs, conventions } = this.workload;
    return {
      job: jobs[jobIndex]?.name ?? '',
      lock: this.lockNames[lock] ?? '',
      state: isWait ? 'waits' : 'holds',
      start: start / conventions.ticksAUnit,
      end: end / conventions.ticksAUnit,
    };
  }

  private record({ jobIndex, lock, isWait, start }: OpenSpan, end: number): void {
    if (end > start) this.spans.add(start, end, jobIndex, lock, Number(isWait));
  }

  private nameOf(pid: number): string {
    return this.workload.jobs[this.jobIndexByPid.get(pid) ?? -1]?.name ?? '';
  }

  private open(pid: number, name: string, state: LockSpan['state']): OpenSpan {
    const lock = this.lockNumbers.get(name) ?? this.lockNames.push(name) - 1;
    this.lockNumbers.set(name, lock);
    return { jobIndex: this.jobIndexByPid.get(pid) ?? -1, lock, isWait: state === 'waits', start: this.nextTick };
  }

  private close<Key>(openSpans: Map<Key, OpenSpan>, key: Key): void {
    const open = openSpans.get(key);
    if (open) this.record(open, this.nextTick);
    openSpans.delete(key);
  }

  /** Lists the cycle from the job that comes first in the table. */
  private deadlockOf({ pids, locks }: EventOf<'deadlock'>): Deadlock {
    const rows = pids.map((pid) => this.jobIndexByPid.get(pid) ?? 0);
    const first = rows.indexOf(Math.min(...rows));
    const rotate = <Item>(list: readonly Item[], start: number): Item[] => [
      ...list.slice(start),
      ...list.slice(0, start),
    ];
    const time = this.nextTick / this.workload.conventions.ticksAUnit;
    return { time, jobs: rotate(pids, first).map((pid) => this.nameOf(pid)), locks: rotate(locks, first - 1) };
  }
}
