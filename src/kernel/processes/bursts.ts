import type { Bursts } from '../../sched/task.js';
export class BurstCounter implements Bursts {
  done = 0;
  last = 0;
  used = 0;

  /** The declared lengths, which repeat. */
  constructor(private readonly declared: readonly number[] = []) {}

  get left(): number {
    return (this.declared[this.done % (this.declared.length || 1)] ?? Infinity) - this.used;
  }

  end(): void {
    if (this.used === 0) return;
    this.done++;
    this.last = this.used;
    this.used = 0;
  }
}
