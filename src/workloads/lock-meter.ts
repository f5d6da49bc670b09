// Who held and who waited for which lock when, in the table's unit.

import type { Listener } from '../events/bus.js';
import type { EventOf } from '../events/events.js';
import { isLockWait } from '../events/process-events.js';
import { isCpuEvent } from '../events/scheduler-events.js';
import type { Workload } from '../machine/jobs.js';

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
  /** Only for a table with locks. */
  readonly locking: readonly LockSpan[] | undefined;
  readonly deadlocks: readonly Deadlock[];
  /** The waits that never ended. */
  readonly stuck: readonly LockSpan[];
}

type Open = Omit<LockSpan, 'end'>;

export class LockMeter {
  private readonly spans: LockSpan[] = [];
  private readonly deadlocks: Deadlock[] = [];
  private readonly holds = new Map<string, Open>();
  private readonly waits = new Map<number, Open>();
  private readonly places = new Map<number, number>();
  /** What happens after the CPUs have been given out counts from the next tick. */
  private nextTick = 0;

  constructor(private readonly workload: Workload) {}

  get waiting(): number {
    return this.waits.size;
  }

  readonly listen: Listener = (event, tick) => {
    if (isCpuEvent(event)) this.nextTick = tick + 1;
    else if (event.type === 'created') this.places.set(event.pid, event.job ?? 0);
    else if (event.type === 'locked') this.holds.set(event.name, this.open(event.pid, event.name, 'holds'));
    else if (event.type === 'unlocked') this.close(this.holds, event.name);
    else if (event.type === 'unblocked') this.close(this.waits, event.pid);
    else if (event.type === 'blocked' && isLockWait(event.wait))
      this.waits.set(event.pid, this.open(event.pid, event.wait.name, 'waits'));
    else if (event.type === 'deadlock') this.deadlocks.push(this.fromFirstInTable(event));
  };

  figures(end: number): LockFigures {
    const ended = (open: Open): LockSpan => ({ ...open, end: end / this.workload.conventions.ticksAUnit });
    const stuck = [...this.waits.values()].map(ended);
    const all = [...this.spans, ...[...this.holds.values()].map(ended), ...stuck];
    return {
      locking: all.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start),
      deadlocks: this.deadlocks,
      stuck,
    };
  }

  private get now(): number {
    return this.nextTick / this.workload.conventions.ticksAUnit;
  }

  private nameOf(pid: number): string {
    return this.workload.jobs[this.places.get(pid) ?? -1]?.name ?? '';
  }

  private open(pid: number, lock: string, state: LockSpan['state']): Open {
    return { job: this.nameOf(pid), lock, state, start: this.now };
  }

  private close<Key>(opens: Map<Key, Open>, key: Key): void {
    const open = opens.get(key);
    if (open) this.spans.push({ ...open, end: this.now });
    opens.delete(key);
  }

  private fromFirstInTable({ pids, locks }: EventOf<'deadlock'>): Deadlock {
    const places = pids.map((pid) => this.places.get(pid) ?? 0);
    const first = places.indexOf(Math.min(...places));
    const from = <Item>(list: readonly Item[], start: number): Item[] => [
      ...list.slice(start),
      ...list.slice(0, start),
    ];
    return { time: this.now, jobs: from(pids, first).map((pid) => this.nameOf(pid)), locks: from(locks, first - 1) };
  }
}
