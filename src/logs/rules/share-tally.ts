// Adds up the ticks that a set of competing queues got, and judges whether they were shared 9:6:4.

import type { Entry } from '../reading/entry.js';

export const WEIGHTS = [9, 6, 4];
/** Ticks are counted in windows of two rounds of 9 + 6 + 4. */
export const WINDOW = 38;

/** A fair random draw strays by more standard deviations than this about once in 200 times. */
const DEVIATIONS = 2.8;
/** The differences from the due share that are always allowed, for a random draw and for a fixed order. */
const RANDOM_TOLERANCE = 0.03;
const FIXED_TOLERANCE = 0.015;
/** A fixed order that is cut off in the middle of a round can leave a queue this many ticks ahead or behind. */
const TICKS_LOST_AT_A_CUT = 4;

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

export class ShareTally {
  /** For each of the three queues: its ticks in all, and the fewest and the most that it got in a full window. */
  private readonly counts = WEIGHTS.map(() => ({ total: 0, fewest: Infinity, most: 0 }));
  private fullWindows = 0;
  /** The number of unbroken stretches that the windows came from. */
  private stretches = 0;

  constructor(
    readonly queues: readonly number[],
    readonly first: Entry,
  ) {}

  add(window: readonly number[], startsStretch: boolean): void {
    const isFull = sum(window) === WINDOW;
    if (isFull) this.fullWindows++;
    if (startsStretch) this.stretches++;
    for (const [queue, count] of this.counts.entries()) {
      const ticks = window[queue] ?? 0;
      count.total += ticks;
      if (isFull) Object.assign(count, { fewest: Math.min(count.fewest, ticks), most: Math.max(count.most, ticks) });
    }
  }

  get ticks(): number {
    return sum(this.counts.map(({ total }) => total));
  }

  get measured(): number[] {
    return this.queues.map((queue) => (this.counts[queue]?.total ?? 0) / this.ticks);
  }

  get due(): number[] {
    const weights = this.queues.map((queue) => WEIGHTS[queue] ?? 0);
    return weights.map((weight) => weight / sum(weights));
  }

  get isWrong(): boolean {
    const { measured, due } = this;
    return due.some((share, index) => Math.abs((measured[index] ?? 0) - share) > this.tolerance(share));
  }

  private tolerance(share: number): number {
    const { ticks, queues } = this;
    // Three shares have more ways to stray than two.
    const deviations = DEVIATIONS + 0.4 * (queues.length - 2);
    const byChance = Math.max(RANDOM_TOLERANCE, deviations * Math.sqrt((share * (1 - share)) / ticks));
    if (!this.isFixedOrder) return byChance;
    return Math.min(byChance, FIXED_TOLERANCE + (TICKS_LOST_AT_A_CUT * this.stretches) / ticks);
  }

  /** A random draw hardly ever gives nearly the same counts in window after window, so chance is then no excuse. */
  private get isFixedOrder(): boolean {
    const windowsNeeded = this.queues.length === 2 ? 8 : 5;
    return this.fullWindows >= windowsNeeded && this.counts.every(({ fewest, most }) => most - fewest <= 2);
  }
}
