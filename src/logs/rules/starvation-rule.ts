// Finds a queue that is served far too late, or never, though a process is waiting in it.
// Its findings belong to the rule `shares`, since the queue is not getting its share.

import { DoubtfulFindings, type Findings } from '../findings.js';
import type { LoggedProcess } from '../logged-process.js';
import type { RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';
import type { ReadyProcesses, Waiter } from './ready-processes.js';

/** Three rounds of 9 + 6 + 4 ticks. Even a random draw leaves a queue out for so long only once in a million turns. */
const LONGEST_WAIT = 57;

export class StarvationRule {
  /** For each queue, the tick in which it was last served. */
  private readonly servedAt = [-Infinity, -Infinity, -Infinity];
  /** For each queue, the wait that has been reported already. */
  private readonly reported: (Waiter | undefined)[] = [];
  private readonly doubtful: DoubtfulFindings;
  private runner: LoggedProcess | undefined;

  constructor(
    private readonly dialect: RunDialect,
    private readonly ready: ReadyProcesses,
    private readonly findings: Findings,
  ) {
    this.doubtful = new DoubtfulFindings('shares', findings);
  }

  /** Call it before the entry changes any process. */
  before(entry: Entry): void {
    // In a log of switches, the last process to be scheduled is still running.
    if (this.dialect.onlySwitches && this.runner) this.ran(this.runner, entry);
    // The line that could not be read may have served any queue.
    if (entry.followsUnreadEvent) this.servedAt.fill(entry.tick);
    for (let queue = 0; queue < this.servedAt.length; queue++) {
      const waiter = this.ready.firstIn(queue);
      if (!waiter || waiter === this.reported[queue]) continue;
      const from = Math.max(waiter.since.tick, this.servedAt[queue] ?? 0);
      if (entry.tick - from > LONGEST_WAIT) this.report(queue, waiter, from, entry);
    }
  }

  ran(process: LoggedProcess, { tick }: Entry): void {
    this.runner = process;
    if (process.queue !== undefined) this.servedAt[process.queue] = tick;
  }

  private report(queue: number, waiter: Waiter, from: number, entry: Entry): void {
    this.reported[queue] = waiter;
    const text = `Priority ${this.dialect.queueNames[queue]} has had no turn since tick ${from}, though ${waiter.process.label} is ready. Every queue is due its turns in each 19 ticks.`;
    if (this.ready.mayBeStopped(waiter)) this.doubtful.add(waiter.process, `starved ${queue}`, entry, text);
    else this.findings.add('shares', `starved ${queue}`, entry, text);
  }
}
