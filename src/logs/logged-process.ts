// A process, as far as a log tells of it.
import type { Entry } from './entry.js';

/** After `unknown` it may run, but is not known to be waiting for the CPU. */
export type ProcessState = 'ready' | 'unknown' | 'blocked' | 'stopped' | 'ended';

export class LoggedProcess {
  state: ProcessState = 'unknown';
  queue: number | undefined;
  /** The entry that gave it its state. */
  since: Entry;
  name: string;
  readonly createdAt: number;
  isReaped = false;
  waitedAt: number | undefined;
  /** A stop has not been reported to its parent. */
  hasUnreportedStop = false;
  /** The latest WAITED that came while it lived. */
  earlyWait: { readonly entry: Entry; readonly isExcused: boolean } | undefined;
  /** Whoever had the CPU when it was created. */
  parent: LoggedProcess | undefined;
  isOrphan = false;

  /** As a parent: when it last made a child and last reaped one, and the child that it may be waiting for. */
  spawnedAt = -Infinity;
  reapedAt = -Infinity;
  /** The last reaping that a new process has followed. Until then it may be waiting for the rest of a pipeline. */
  reapedAndWentOnAt = -Infinity;
  private awaited: LoggedProcess | undefined;
  private former: LoggedProcess | undefined;
  /** When its parent first woke after making it. */
  parentWokeAt = -Infinity;

  constructor(entry: Entry) {
    this.since = entry;
    this.name = entry.name;
    this.createdAt = entry.tick;
  }

  /** Its parent made it alone, and next woke just as it ended. */
  get wasInForeground(): boolean {
    return Math.abs(this.parentWokeAt - this.since.tick) <= 1;
  }

  adopt(child: LoggedProcess): void {
    const { tick } = child.since;
    // A parent that woke only to start something else was not waiting for the child before.
    if (this.former && tick - this.former.parentWokeAt <= 3) this.former.parentWokeAt = -Infinity;
    child.parent = this;
    this.awaited = tick - this.spawnedAt > 1 ? child : undefined;
    this.spawnedAt = tick;
  }

  wake(tick: number): void {
    if (this.awaited) this.awaited.parentWokeAt = tick;
    this.former = this.awaited;
    this.awaited = undefined;
  }

  get label(): string {
    return `${this.name.slice(0, 30)} (PID ${this.since.pid})`.trim();
  }

  /** The standard programs that never block, whatever a log leaves out. */
  get neverBlocks(): boolean {
    return /^(busy|zombify|orphan_child)$/.test(this.name);
  }

  get isSystem(): boolean {
    return /shell|^init/.test(this.name);
  }
}
