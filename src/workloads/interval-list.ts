// A list of intervals that stays small in memory, since a long run can have millions of them.

import type { Interval } from '../charts/chart.js';

export class IntervalList implements Iterable<Interval> {
  private times = new Int32Array(16);
  private length = 0;

  add(start: number, end: number): void {
    if (this.length === this.times.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.times);
      this.times = longer;
    }
    this.times[this.length++] = start;
    this.times[this.length++] = end;
  }

  *[Symbol.iterator](): Generator<Interval> {
    for (let at = 0; at < this.length; at += 2) yield { start: this.times[at] ?? 0, end: this.times[at + 1] ?? 0 };
  }
}
