// The ready queue of eevdf finds the earliest deadline among the eligible tasks, whose virtual runtime is not above the
// mean. The mean moves both ways, so a task's eligibility is checked only when it reaches the top of a heap.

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
  private readonly ineligible = new Heap<Task>();
  private readonly times = new Map<Task, Times>();
  private arrivals = 0;

  /** All the tasks by deadline, for the screen. One tick at the default weight counts as 1, as under cfs. */
  readonly shown: RankedQueue;

  constructor(bus: Reporter) {
    this.shown = new RankedQueue(bus);
  }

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

  /** Takes the next task to run. If none is eligible, it takes the nearest to it, so that no CPU idles. */
  take(mean: number): Task | undefined {
    const task = this.firstEligible(mean) ?? this.ineligible.first?.item;
    if (task) this.stopWaiting(task);
    return task;
  }

  /** Returns the waiting, eligible task with the earliest deadline. */
  firstEligible(mean: number): Task | undefined {
    const { byDeadline, ineligible } = this;
    for (let top = ineligible.first; top && top.rank <= mean; top = ineligible.first)
      this.move(top, ineligible, byDeadline, 'deadline');
    for (let top = byDeadline.first; top && (this.times.get(top.item)?.runtime ?? 0) > mean; top = byDeadline.first)
      this.move(top, byDeadline, ineligible, 'runtime');
    return byDeadline.first?.item;
  }

  private stopWaiting(task: Task): void {
    this.byDeadline.remove(task);
    this.ineligible.remove(task);
  }

  private move({ item, order }: Ranked<Task>, from: Heap<Task>, to: Heap<Task>, key: keyof Times): void {
    from.remove(item);
    to.put(item, this.times.get(item)?.[key] ?? 0, order);
  }
}
