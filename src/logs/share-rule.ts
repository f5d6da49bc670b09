// 9:6:4. Ticks are counted only in long stretches in which the same queues surely compete.

import { inWords } from '../abi/text.js';
import type { RunDialect } from './dialect.js';
import type { Entry } from './entry.js';
import type { Findings } from './findings.js';
import type { LoggedProcess } from './logged-process.js';

const WEIGHTS = [9, 6, 4];

const WHEEL = 19;
const WINDOW = 2 * WHEEL;
/** A fair random draw strays further, in standard deviations, about once in 200 times. */
const DEVIATIONS = 2.8;
const LEAST_DIFFERENCE = 0.03;

export interface Shares {
  readonly queues: readonly string[];
  readonly ticks: number;
  readonly measured: readonly number[];
  readonly due: readonly number[];
}

interface Tally {
  readonly first: Entry;
  readonly ticks: number[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
export const asRatio = (shares: readonly number[]): string => shares.map((share) => Math.round(100 * share)).join(':');

export class ShareRule {
  private readonly tallies = new Map<string, Tally>();
  private readonly spinners = [0, 1, 2].map(() => new Set<LoggedProcess>());
  private window: (Tally & { isDoubtful: boolean }) | undefined;
  /** The queues of the last window, if that was counted and nothing has changed since. */
  private counted: string | undefined;
  private unserved = [0, 0, 0];
  private last: { readonly process: LoggedProcess; readonly entry: Entry; countedTo: number } | undefined;

  constructor(private readonly dialect: RunDialect) {}

  /** Before each entry: a log of switches alone is silent while the runner goes on. */
  reach(tick: number): void {
    const { last } = this;
    if (!last || !this.dialect.onlySwitches || last.process.state !== 'ready') return;
    const ticks = tick - 1 - last.countedTo;
    for (let done = 0; done < Math.min(ticks, 10 * WINDOW); done++) this.count(last.process, last.entry);
    last.countedTo += Math.max(0, ticks);
  }

  ran(process: LoggedProcess, entry: Entry): void {
    if (this.last?.process === process && this.last.entry.tick === entry.tick) return;
    this.last = { process, entry, countedTo: entry.tick };
    this.count(process, entry);
  }

  changed(process: LoggedProcess, oldQueue: number | undefined): void {
    this.interrupt();
    this.spinners[oldQueue ?? -1]?.delete(process);
    if (process.neverBlocks && process.state === 'ready') this.spinners[process.queue ?? -1]?.add(process);
    if (this.last?.process === process && process.state !== 'ready') this.last = undefined;
  }

  finish(findings: Findings): Shares[] {
    this.interrupt();
    return [...this.tallies].sort().map(([key, { first, ticks: counts }]) => {
      const queues = [...key].map(Number);
      const ticks = sum(counts);
      const weights = queues.map((queue) => WEIGHTS[queue] ?? 0);
      const due = weights.map((weight) => weight / sum(weights));
      const measured = queues.map((queue) => (counts[queue] ?? 0) / ticks);
      const names = queues.map((queue) => this.dialect.queueNames[queue] ?? '');
      // Three shares have more ways to stray than two.
      const allowed = (share: number): number =>
        (DEVIATIONS + 0.4 * (queues.length - 2)) * Math.sqrt((share * (1 - share)) / ticks);
      const mayBeStopped = measured.includes(0) && !this.dialect.events.has('STOPPED');
      if (due.some((share, at) => Math.abs((measured[at] ?? 0) - share) > Math.max(LEAST_DIFFERENCE, allowed(share))))
        findings.add(
          'shares',
          key,
          first,
          `From here, priorities ${inWords(names)} share ${ticks} ticks ${asRatio(measured)}, where ${asRatio(due)} is due. Check the weights, and who gets an empty queue's turns.${mayBeStopped ? ' If a job was stopped, log STOPPED.' : ''}`,
        );
      return { queues: names, ticks, measured, due };
    });
  }

  private count(process: LoggedProcess, entry: Entry): void {
    this.window ??= { first: entry, ticks: [0, 0, 0], isDoubtful: false };
    const { window, unserved, dialect } = this;
    const { queue = -1 } = process;
    const mayNap = !process.neverBlocks && !(process.isSystem ? dialect.events.has('BLOCKED') : dialect.logsSleep);
    window.isDoubtful ||= queue < 0 || (this.spinners[queue]?.size === 0 && (mayNap || this.wasLeftOut(queue)));
    for (let each = 0; each < WEIGHTS.length; each++) unserved[each] = each === queue ? 0 : (unserved[each] ?? 0) + 1;
    window.ticks[Math.max(0, queue)] = (window.ticks[Math.max(0, queue)] ?? 0) + 1;
    if (sum(window.ticks) === WINDOW) this.closeWindow(true);
  }

  /** For longer than any fair order of 9:6:4 makes it wait, so it may have had nobody ready. */
  private wasLeftOut(queue: number): boolean {
    return (this.unserved[queue] ?? 0) > WHEEL - (WEIGHTS[queue] ?? 0) + 2;
  }

  private interrupt(): void {
    this.closeWindow(false);
    this.counted = undefined;
    this.unserved = [0, 0, 0];
  }

  private closeWindow(isFull: boolean): void {
    const { window, spinners } = this;
    if (!window) return;
    this.window = undefined;
    const hasSpinner = (queue: number): boolean => (spinners[queue]?.size ?? 0) > 0;
    const queues = [...WEIGHTS.keys()].filter((queue) => window.ticks[queue] || hasSpinner(queue));
    const key = queues.join('');
    const isSurelyReady = (queue: number): boolean => hasSpinner(queue) && !this.dialect.mayHideStops;
    const isSteady = queues.every((queue) => isSurelyReady(queue) || !this.wasLeftOut(queue));
    const counts = queues.length > 1 && isSteady && !window.isDoubtful && (isFull || key === this.counted);
    this.counted = counts ? key : undefined;
    if (!counts) return;
    const tally = this.tallies.get(key) ?? { first: window.first, ticks: [0, 0, 0] };
    this.tallies.set(key, { ...tally, ticks: tally.ticks.map((ticks, queue) => ticks + (window.ticks[queue] ?? 0)) });
  }
}
