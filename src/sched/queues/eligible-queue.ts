// For eevdf: among the tasks that are not ahead of the mean, the earliest deadline.
// The mean moves both ways, so tasks are sorted into the two heaps only as they come to the top.

import type { Task } from '../task.js';
import type { Ranked } from './heap.js';
import { Heap } from './heap.js';

interface Times {
  readonly runtime: number;
  readonly deadline: number;
}

export class EligibleQueue {
  private readonly byDeadline = new Heap<Task>();
  private readonly ahead = new Heap<Task>();
  private readonly times = new Map<Task, Times>();
  private arrivals = 0;

  /** Behind its equals. */
  push(task: Task, times: Times): void {
    this.remove(task);
    this.times.set(task, times);
    this.byDeadline.put(task, times.deadline, this.arrivals++);
  }

  remove(task: Task): void {
    this.byDeadline.remove(task);
    this.ahead.remove(task);
    this.times.delete(task);
  }

  /** Where every eligible task has a CPU already, the one least ahead gets the next, so that none idles. */
  first(mean: number): Task | undefined {
    const { byDeadline, ahead } = this;
    for (let top = ahead.first; top && top.rank <= mean; top = ahead.first)
      this.move(top, ahead, byDeadline, 'deadline');
    for (let top = byDeadline.first; top && (this.times.get(top.item)?.runtime ?? 0) > mean; top = byDeadline.first)
      this.move(top, byDeadline, ahead, 'runtime');
    return (byDeadline.first ?? ahead.first)?.item;
  }

  private move({ item, order }: Ranked<Task>, from: Heap<Task>, to: Heap<Task>, key: keyof Times): void {
    from.remove(item);
    to.put(item, this.times.get(item)?.[key] ?? 0, order);
  }
}
