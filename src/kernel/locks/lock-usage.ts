// Records which locks each process may use, holds and waits for. A process that uses no lock has no record.

import type { Process } from '../processes/process.js';
import type { Lock } from './lock.js';

interface ProcessLocks {
  readonly claimed: Set<Lock>;
  readonly held: Set<Lock>;
  /** The lock that the process waits for. A stopped process keeps this, and its `waitOrder`. */
  wanted: Lock | undefined;
  waitOrder: number;
}

export class LockUsage {
  private readonly byProcess = new Map<Process, ProcessLocks>();

  get processes(): Process[] {
    return [...this.byProcess.keys()];
  }

  of(process: Process): ProcessLocks | undefined {
    return this.byProcess.get(process);
  }

  getOrCreate(process: Process): ProcessLocks {
    const locks = this.of(process) ?? { claimed: new Set(), held: new Set(), wanted: undefined, waitOrder: 0 };
    this.byProcess.set(process, locks);
    return locks;
  }

  remove(process: Process): void {
    this.byProcess.delete(process);
  }

  awaitedBy(process: Process): Lock | undefined {
    return process.state === 'blocked' ? this.of(process)?.wanted : undefined;
  }

  /** Follows the wait-for graph from a process. `cycle` is the deadlock that `path` leads into, if there is one. */
  waitChainFrom(process: Process): { path: Process[]; cycle: Process[] } {
    const seen = new Set<Process>();
    let next: Process | undefined = process;
    for (; next && !seen.has(next); next = this.awaitedBy(next)?.holder) seen.add(next);
    const path = [...seen];
    return { path, cycle: next ? path.splice(path.indexOf(next)) : [] };
  }
}
