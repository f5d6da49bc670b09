// Counts the CPU bursts of a process, for the policies that use or predict their lengths.
import type { Bursts } from '../../sched/task.js';
export class BurstCounter implements Bursts {
  done = 0;
  last = 0;
  used = 0;

  /** `declared` lists the burst lengths that are known in advance. The list repeats. */
  constructor(private readonly declared: readonly number[] = []) {}

  get left(): number {
    const currentLength = this.declared[this.done % (this.declared.length || 1)] ?? Infinity;
    return currentLength - this.used;
  }

  end(): void {
    if (this.used === 0) return;
    this.done++;
    this.last = this.used;
    this.used = 0;
  }
}
