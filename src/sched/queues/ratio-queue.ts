// The ready queue of hrrn finds the highest response ratio. Ratios grow at different speeds, so they cannot be kept
// sorted. But among tasks with equal work the longest waiter leads, so only one task of each length is compared.

import type { Reporter } from '../report.js';
import { hasCpu, type Task } from '../task.js';
import { FifoQueue } from './fifo-queue.js';
import { Heap, type Ranked } from './heap.js';

export class RatioQueue {
  private readonly byWork = new Map<number, Heap<Task>>();
  /** The work that each task had left when it joined. */
  private readonly workOf = new Map<Task, number>();
  private readonly shown: FifoQueue;

  constructor(
    bus: Reporter,
    private readonly ratioOf: (task: Task) => number,
  ) {
    this.shown = new FifoQueue(bus);
  }

  /** The waiting task with the highest ratio. A tie goes to the one that joined first. */
  get highest(): Ranked<Task> | undefined {
    let best: Ranked<Task> | undefined;
    for (const sameWork of this.byWork.values()) {
      const leader = sameWork.firstExcept(hasCpu);
      if (!leader) continue;
      const ratio = this.ratioOf(leader.item);
      const isBetter = !best || ratio > best.rank || (ratio === best.rank && leader.order < best.order);
      if (isBetter) best = { item: leader.item, rank: ratio, order: leader.order };
    }
    return best;
  }

  push(task: Task): void {
    const work = task.remaining;
    const sameWork = this.byWork.get(work) ?? new Heap<Task>();
    this.byWork.set(work, sameWork);
    this.workOf.set(task, work);
    this.shown.push(task);
    // The ratio of a task with endless work never grows, so such tasks go in the order of joining.
    sameWork.put(task, work === Infinity ? 0 : task.readySince, this.shown.placeOf(task) ?? 0);
  }

  remove(task: Task): void {
    const work = this.workOf.get(task) ?? 0;
    const sameWork = this.byWork.get(work);
    sameWork?.remove(task);
    if (sameWork?.first === undefined) this.byWork.delete(work);
    this.workOf.delete(task);
    this.shown.remove(task);
  }
}
