// Holds what a log has said so far about one process.
import type { Entry } from './reading/entry.js';

/** A process in the state `unknown` is allowed to run, but we cannot be sure that it wants to. */
export type ProcessState = 'ready' | 'unknown' | 'blocked' | 'stopped' | 'ended';

export class LoggedProcess {
  state: ProcessState = 'unknown';
  /** The entry that put the process in its present state. */
  since: Entry;
  /** Its queue, from 0 (the best) to 2, if the log has said. */
  queue: number | undefined;
  name: string;
  readonly createdAt: number;
  ranAt: number | undefined;
  isReaped = false;
  waitedAt: number | undefined;
  /** The process was stopped, so its parent's waitpid may return it once while it is still alive. */
  hasUnreportedStop = false;
  /** The latest WAITED that came before the process had ended. */
  earlyWait: { readonly entry: Entry; readonly isExcused: boolean } | undefined;
  /** A log names no parents, so we take the process that had the CPU when this one was created. */
  parent: LoggedProcess | undefined;
  orphanedAt: number | undefined;
  /** The tick in which its parent first woke after creating it. */
  private parentWokeAt = -Infinity;

  // The remaining fields describe the process as a parent.
  spawnedAt = -Infinity;
  reapedAt = -Infinity;
  /** The last time that it reaped a child and then started another. A shell has shown a prompt in between. */
  reapedAndWentOnAt = -Infinity;
  /** The child that it may be waiting for, and the one that it may have waited for before it last woke. */
  private awaitedChild: LoggedProcess | undefined;
  private previousChild: LoggedProcess | undefined;

  constructor(entry: Entry) {
    this.since = entry;
    this.name = entry.name;
    this.createdAt = entry.tick;
  }

  /** True if its parent created it alone, and then slept until it ended. */
  get wasInForeground(): boolean {
    return Math.abs(this.parentWokeAt - this.since.tick) <= 1;
  }

  addChild(child: LoggedProcess): void {
    const { tick } = child.since;
    // A parent that woke only to start something else was not waiting for the child before.
    if (this.previousChild && tick - this.previousChild.parentWokeAt <= 3) this.previousChild.parentWokeAt = -Infinity;
    child.parent = this;
    this.awaitedChild = tick - this.spawnedAt > 1 ? child : undefined;
    this.spawnedAt = tick;
  }

  wake(tick: number): void {
    if (this.awaitedChild) this.awaitedChild.parentWokeAt = tick;
    this.previousChild = this.awaitedChild;
    this.awaitedChild = undefined;
  }

  get label(): string {
    return `${this.name.slice(0, 30)} (PID ${this.since.pid})`.trim();
  }

  get neverBlocks(): boolean {
    return neverBlocks(this.name);
  }

  /** True for the shell and for init. */
  get isSystem(): boolean {
    return /shell|^init/.test(this.name);
  }
}

/** These standard programs only compute. Any other program may have blocked without the log saying so. */
export const neverBlocks = (name: string): boolean => name === 'busy' || name === 'zombify' || name === 'orphan_child';
