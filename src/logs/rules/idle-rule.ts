// The rule idle-while-ready: no tick may pass without a SCHEDULE while a process is waiting for the CPU.

import type { Findings } from '../findings.js';
import type { RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';
import type { ReadyProcesses, Waiter } from './ready-processes.js';

/** A real timer loses a tick now and then, so fewer idle ticks than this in a run are not reported. */
const FEWEST_REPORTED = 3;

export class IdleRule {
  private previous: Entry | undefined;
  private lastRunner: number | undefined;
  private first: { readonly entry: Entry; readonly text: string } | undefined;
  private gaps = 0;
  private idleTicks = 0;

  constructor(
    private readonly dialect: RunDialect,
    private readonly ready: ReadyProcesses,
  ) {}

  /** Looks at the ticks between the last entry and this one. Call it before the entry changes any process. */
  before(entry: Entry): void {
    const { previous, lastRunner } = this;
    const runner = entry.event === 'SCHEDULE' ? entry.pid : undefined;
    // Some kernels schedule a process called idle when they have nothing to do.
    if (runner !== undefined && /^idle/i.test(entry.name)) return;
    this.previous = entry;
    this.lastRunner = runner ?? lastRunner;
    if (!previous || entry.tick <= previous.tick + 1 || entry.followsUnreadEvent) return;
    if (!this.dialect.hasFreeSwitches && runner !== lastRunner) return;
    const waiter = this.findWaiter(runner);
    if (!waiter) return;
    // A new process may join its queue a tick after its CREATE.
    const from = Math.max(previous.tick + 1, waiter.process.createdAt + 2);
    const to = entry.tick - 1;
    if (from > to) return;
    this.gaps++;
    this.idleTicks += to - from + 1;
    const ticks = from === to ? `tick ${to}` : `ticks ${from} to ${to}`;
    this.first ??= { entry, text: `Nothing runs in ${ticks}, though ${waiter.process.label} is ready.` };
  }

  finish(findings: Findings): void {
    const { first, idleTicks, gaps } = this;
    if (!first || idleTicks < FEWEST_REPORTED) return;
    const text = `${first.text} ${idleTicks} ticks are lost in all. When a queue is empty, give its turn to the next.`;
    findings.add('idle-while-ready', '', first.entry, text, gaps);
  }

  /** A process that runs straight after the gap cannot have been stopped during it. */
  private findWaiter(nextRunner: number | undefined): Waiter | undefined {
    return [0, 1, 2]
      .map((queue) => this.ready.firstIn(queue))
      .find((waiter) => waiter && (waiter.since.pid === nextRunner || !this.ready.mayBeStopped(waiter)));
  }
}
