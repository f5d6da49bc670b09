// A first-in, first-out ready queue, kept as a doubly linked list. It tells the screen of each task that joins.

import type { Reporter } from '../report.js';
import { type Task, weightOf } from '../task.js';

interface Link {
  readonly task: Task;
  previous: Link | undefined;
  next: Link | undefined;
  order: number;
}

export class FifoQueue {
  private readonly links = new Map<Task, Link>();
  private first: Link | undefined;
  private last: Link | undefined;
  private arrivals = 0;

  constructor(
    private readonly bus: Reporter,
    private readonly queue = 0,
  ) {}

  get head(): Task | undefined {
    return this.first?.task;
  }

  /** A running task stays in the queue. This is the first task that is not running. */
  get firstWaiting(): Task | undefined {
    let link = this.first;
    while (link !== undefined && link.task.hasCpu === true) link = link.next;
    return link?.task;
  }

  firstOnes(count: number): Task[] {
    const tasks: Task[] = [];
    for (let link = this.first; link && tasks.length < count; link = link.next) tasks.push(link.task);
    return tasks;
  }

  /** Returns a number that is larger towards the back, or undefined if the task is not in the queue. */
  placeOf(task: Task): number | undefined {
    return this.links.get(task)?.order;
  }

  /** Puts the task at the back, even if it was queued already. */
  push(task: Task): void {
    let link = this.first?.task === task ? this.first : this.links.get(task);
    if (link !== undefined) this.detach(link);
    else {
      link = { task, previous: undefined, next: undefined, order: 0 };
      this.links.set(task, link);
    }
    link.previous = this.last;
    link.next = undefined;
    if (this.last !== undefined) this.last.next = link;
    else this.first = link;
    this.last = link;
    const order = this.arrivals++;
    link.order = order;
    this.bus.emit({ type: 'queued', pid: task.pid, queue: this.queue, rank: 0, order, weight: weightOf(task) });
  }

  /** Returns whether the task was here. */
  remove(task: Task): boolean {
    const link = this.links.get(task);
    if (link) this.detach(link);
    return this.links.delete(task);
  }

  private detach({ previous, next }: Link): void {
    if (previous !== undefined) previous.next = next;
    else this.first = next;
    if (next !== undefined) next.previous = previous;
    else this.last = previous;
  }
}
