// For eevdf: among the tasks that are not ahead of the mean, the earliest deadline.
// The mean moves both ways, so tasks are sorted into the two heaps only as they come to the top.

import type { Reporter } from '../report.js';
import { type Task, UNIT_WEIGHT } from '../task.js';
import { Heap, type Ranked } from './heap.js';
import { RankedQueue } from './ranked-queue.js';

interface Times {
  readonly runtime: number;
  readonly deadline: number;
}

export class EligibleQueue {
  private readonly byDeadline = new Heap<Task>();
  private readonly ahead = new Heap<Task>();
  private readonly times = new Map<Task, Times>();
  private arrivals = 0;

  /** Everyone by deadline, for the screen, where a tick at the default weight counts as one, as under cfs. */
  readonly shown: RankedQueue;

  constructor(bus: Reporter) {
    this.shown = new RankedQueue(bus);
  }

  /** Behind its equals. */
  push(task: Task, times: Times): void {
    this.stopWaiting(task);
    this.times.set(task, times);
    if (!task.hasCpu) this.byDeadline.put(task, times.deadline, this.arrivals++);
    this.shown.push(task, times.deadline * UNIT_WEIGHT);
  }

  remove(task: Task): void {
    this.stopWaiting(task);
    this.times.delete(task);
    this.shown.remove(task);
  }

  /** Where every eligible task has a CPU already, the one least ahead gets the next, so that none idles. */
  take(mean: number): Task | undefined {
    const task = this.firstEligible(mean) ?? this.ahead.first?.item;
    if (task) this.stopWaiting(task);
    return task;
  }

  /** Of the eligible tasks that wait, the one with the earliest deadline. */
  firstEligible(mean: number): Task | undefined {
    const { byDeadline, ahead } = this;
    for (let top = ahead.first; top && top.rank <= mean; top = ahead.first)
      this.move(top, ahead, byDeadline, 'deadline');
    for (let top = byDeadline.first; top && (this.times.get(top.item)?.runtime ?? 0) > mean; top = byDeadline.first)
      this.move(top, byDeadline, ahead, 'runtime');
    return byDeadline.first?.item;
  }

  private stopWaiting(task: Task): void {
    this.byDeadline.remove(task);
    this.ahead.remove(task);
  }

  private move({ item, order }: Ranked<Task>, from: Heap<Task>, to: Heap<Task>, key: keyof Times): void {
    from.remove(item);
    to.put(item, this.times.get(item)?.[key] ?? 0, order);
  }
}
