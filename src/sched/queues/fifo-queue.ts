// A first-in, first-out ready queue that reports itself on the bus. Every operation takes constant time.
import type { Bus } from '../../events/bus.js';
import { type Task, weightOf } from '../policy.js';

interface Link {
  readonly task: Task;
  previous: Link | undefined;
  next: Link | undefined;
}

export class FifoQueue {
  private readonly links = new Map<Task, Link>();
  private first: Link | undefined;
  private last: Link | undefined;
  private arrivals = 0;

  constructor(
    private readonly bus: Bus,
    private readonly queue = 0,
  ) {}

  get head(): Task | undefined {
    return this.first?.task;
  }

  /** Puts the task at the back, even if it was queued already. */
  push(task: Task): void {
    let link = this.first?.task === task ? this.first : this.links.get(task);
    if (link) this.detach(link);
    else {
      link = { task, previous: undefined, next: undefined };
      this.links.set(task, link);
    }
    link.previous = this.last;
    link.next = undefined;
    if (this.last) this.last.next = link;
    else this.first = link;
    this.last = link;
    const order = this.arrivals++;
    this.bus.emit({ type: 'queued', pid: task.pid, queue: this.queue, rank: 0, order, weight: weightOf(task) });
  }

  /** Returns whether the task was here. */
  remove(task: Task): boolean {
    const link = this.links.get(task);
    if (link) this.detach(link);
    return this.links.delete(task);
  }

  private detach({ previous, next }: Link): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }
}
