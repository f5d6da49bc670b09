// For hrrn. Ratios grow at different speeds, so no one order lasts. But among tasks with equal work the longest
// waiting always leads, so a choice looks at one task for each length.

import type { Reporter } from '../report.js';
import { hasCpu, type Task } from '../task.js';
import { FifoQueue } from './fifo-queue.js';
import { Heap, type Ranked } from './heap.js';

export class RatioQueue {
  private readonly byWork = new Map<number, Heap<Task>>();
  /** As it was when the task joined. */
  private readonly workOf = new Map<Task, number>();
  private readonly shown: FifoQueue;

  constructor(
    bus: Reporter,
    private readonly ratioOf: (task: Task) => number,
  ) {
    this.shown = new FifoQueue(bus);
  }

  /** Of those without a CPU. Among equals, the first to have joined. */
  get highest(): Ranked<Task> | undefined {
    let best: Ranked<Task> | undefined;
    for (const equals of this.byWork.values()) {
      const leader = equals.firstExcept(hasCpu);
      if (!leader) continue;
      const ratio = this.ratioOf(leader.item);
      const isBetter = !best || ratio > best.rank || (ratio === best.rank && leader.order < best.order);
      if (isBetter) best = { item: leader.item, rank: ratio, order: leader.order };
    }
    return best;
  }

  push(task: Task): void {
    const work = task.remaining;
    const equals = this.byWork.get(work) ?? new Heap<Task>();
    this.byWork.set(work, equals);
    this.workOf.set(task, work);
    this.shown.push(task);
    // With endless work, waiting earns nothing.
    equals.put(task, work === Infinity ? 0 : task.readySince, this.shown.placeOf(task) ?? 0);
  }

  remove(task: Task): void {
    const work = this.workOf.get(task) ?? 0;
    const equals = this.byWork.get(work);
    equals?.remove(task);
    if (equals?.first === undefined) this.byWork.delete(work);
    this.workOf.delete(task);
    this.shown.remove(task);
  }
}
