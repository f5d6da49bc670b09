// The rule shares: the three queues get ticks in the ratio 9:6:4.
// An empty queue gives up its turns, so ticks are counted only in windows in which the same queues surely compete.

import { joinWithAnd } from '../../abi/text.js';
import type { Findings } from '../findings.js';
import type { LoggedProcess } from '../logged-process.js';
import type { RunDialect } from '../reading/dialect.js';
import type { Entry } from '../reading/entry.js';
import type { ReadyProcesses } from './ready-processes.js';
import { ShareTally, sum, WEIGHTS, WINDOW } from './share-tally.js';

export interface Shares {
  readonly queues: readonly string[];
  readonly ticks: number;
  readonly measured: readonly number[];
  readonly due: readonly number[];
}

export const asRatio = (shares: readonly number[]): string => shares.map((share) => Math.round(100 * share)).join(':');

export class ShareRule {
  /** One tally for each set of competing queues. The key lists the queues, as in "02". */
  private readonly tallies = new Map<string, ShareTally>();
  /** For each queue, the ready processes that never block. */
  private readonly busy = WEIGHTS.map(() => new Set<LoggedProcess>());
  private window: { readonly first: Entry; readonly ticks: number[]; isDoubtful: boolean } | undefined;
  /** The key of the last window, if that was counted and no process has changed since. */
  private lastKey: string | undefined;
  /** For each queue, the ticks that have gone to others since it was last served. */
  private ticksWaited = [0, 0, 0];
  private running: { readonly process: LoggedProcess; readonly entry: Entry; countedTo: number } | undefined;

  constructor(
    private readonly dialect: RunDialect,
    private readonly ready: ReadyProcesses,
  ) {}

  /** In a log of switches, the ticks before this entry went to the last process that was scheduled. */
  before({ tick }: Entry): void {
    const { running } = this;
    if (!running || !this.dialect.onlySwitches || running.process.state !== 'ready') return;
    const ticks = tick - 1 - running.countedTo;
    for (let done = 0; done < Math.min(ticks, 10 * WINDOW); done++) this.count(running.process, running.entry);
    running.countedTo += Math.max(0, ticks);
  }

  ran(process: LoggedProcess, entry: Entry): void {
    if (this.running?.process === process && this.running.entry.tick === entry.tick) return;
    this.running = { process, entry, countedTo: entry.tick };
    this.count(process, entry);
  }

  changed(process: LoggedProcess, oldQueue: number | undefined): void {
    this.endStretch();
    this.busy[oldQueue ?? -1]?.delete(process);
    if (process.neverBlocks && process.state === 'ready') this.busy[process.queue ?? -1]?.add(process);
    if (this.running?.process === process && process.state !== 'ready') this.running = undefined;
  }

  finish(findings: Findings): Shares[] {
    this.endStretch();
    const inOrder = [...this.tallies].sort(([a], [b]) => a.localeCompare(b));
    return inOrder.map(([key, { queues, first, ticks, measured, due, isWrong }]) => {
      const names = queues.map((queue) => this.dialect.queueNames[queue] ?? '');
      const mayBeStopped = measured.includes(0) && !this.dialect.events.has('STOPPED');
      const text = `From here, priorities ${joinWithAnd(names)} share ${ticks} ticks ${asRatio(measured)}, where ${asRatio(due)} is due. Check the weights, and who gets an empty queue's turns.${mayBeStopped ? ' If a job was stopped, log STOPPED.' : ''}`;
      if (isWrong) findings.add('shares', key, first, text);
      return { queues: names, ticks, measured, due };
    });
  }

  private count(process: LoggedProcess, entry: Entry): void {
    this.window ??= { first: entry, ticks: [0, 0, 0], isDoubtful: false };
    const { window, ticksWaited, dialect } = this;
    const { queue = -1 } = process;
    const mayBlockUnseen =
      !process.neverBlocks && !(process.isSystem ? dialect.events.has('BLOCKED') : dialect.logsSleep);
    window.isDoubtful ||= queue < 0 || (!this.hasBusy(queue) && (mayBlockUnseen || this.mayHaveBeenEmpty(queue)));
    for (let each = 0; each < WEIGHTS.length; each++)
      ticksWaited[each] = each === queue ? 0 : (ticksWaited[each] ?? 0) + 1;
    window.ticks[Math.max(0, queue)] = (window.ticks[Math.max(0, queue)] ?? 0) + 1;
    if (sum(window.ticks) === WINDOW) this.closeWindow(true);
  }

  private hasBusy(queue: number): boolean {
    return (this.busy[queue]?.size ?? 0) > 0;
  }

  /** True if the queue has waited longer than any fixed order of 9:6:4 would make it wait. */
  private mayHaveBeenEmpty(queue: number): boolean {
    return (this.ticksWaited[queue] ?? 0) > sum(WEIGHTS) - (WEIGHTS[queue] ?? 0) + 2;
  }

  private endStretch(): void {
    this.closeWindow(false);
    this.lastKey = undefined;
    this.ticksWaited = [0, 0, 0];
  }

  /** A window that was cut short counts only as the tail of a stretch of full ones. */
  private closeWindow(isFull: boolean): void {
    const { window, ready, lastKey } = this;
    if (!window) return;
    const queues = [...WEIGHTS.keys()].filter((queue) => window.ticks[queue] || this.hasBusy(queue));
    const key = queues.join('');
    const isSurelyReady = (queue: number): boolean =>
      this.hasBusy(queue) && (!ready.mayHaveMissedStop || ready.firstIn(queue) !== undefined);
    const allCompeted = queues.every((queue) => isSurelyReady(queue) || !this.mayHaveBeenEmpty(queue));
    const counts = queues.length > 1 && allCompeted && !window.isDoubtful && (isFull || key === lastKey);
    this.window = undefined;
    this.lastKey = counts ? key : undefined;
    if (!counts) return;
    const tally = this.tallies.get(key) ?? new ShareTally(queues, window.first);
    this.tallies.set(key, tally);
    tally.add(window.ticks, key !== lastKey);
  }
}
