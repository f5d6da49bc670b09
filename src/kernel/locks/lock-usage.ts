// What each process may use, holds and waits for. Those that have never touched a lock are not in it.

import type { Process } from '../processes/process.js';
import type { Lock } from './lock.js';

interface Dealings {
  readonly claimed: Set<Lock>;
  readonly held: Set<Lock>;
  /** It outlasts being stopped, and so does the waiter's seniority. */
  wanted: Lock | undefined;
  seniority: number;
}

export class Ledger {
  private readonly dealings = new Map<Process, Dealings>();

  get dealers(): Process[] {
    return [...this.dealings.keys()];
  }

  of(process: Process): Dealings | undefined {
    return this.dealings.get(process);
  }

  open(process: Process): Dealings {
    const own = this.of(process) ?? { claimed: new Set(), held: new Set(), wanted: undefined, seniority: 0 };
    this.dealings.set(process, own);
    return own;
  }

  close(process: Process): void {
    this.dealings.delete(process);
  }

  awaitedBy(process: Process): Lock | undefined {
    return process.state === 'blocked' ? this.of(process)?.wanted : undefined;
  }

  /** The process, the holder of what it waits for, and so on. `cycle` is the end of that chain, if it runs in a circle. */
  chainFrom(process: Process): { lead: Process[]; cycle: Process[] } {
    const seen = new Set<Process>();
    let next: Process | undefined = process;
    for (; next && !seen.has(next); next = this.awaitedBy(next)?.holder) seen.add(next);
    const lead = [...seen];
    return { lead, cycle: next ? lead.splice(lead.indexOf(next)) : [] };
  }
}
