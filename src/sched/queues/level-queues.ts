// Holds the queues of mlfq: one first-in, first-out queue for each level. Level 0 is the highest.

import type { Reporter } from '../report.js';
import type { Task } from '../task.js';
import { FifoQueue } from './fifo-queue.js';

export class LevelQueues {
  readonly names: readonly string[];
  private readonly queues: readonly FifoQueue[];

  constructor(bus: Reporter, levels: number) {
    this.queues = Array.from({ length: levels }, (_, level) => new FifoQueue(bus, level));
    this.names = this.queues.map((_, level) => `L${level}`);
  }

  /** The first waiting task of the highest level that has one. */
  get firstWaiting(): Task | undefined {
    const { queues } = this;
    let task: Task | undefined;
    for (let level = 0; level < queues.length && task === undefined; level++) task = queues[level]?.firstWaiting;
    return task;
  }

  /** The first task of the highest level that has one, whether it is running or waiting. */
  get head(): Task | undefined {
    for (const { head } of this.queues) if (head !== undefined) return head;
    return undefined;
  }

  /** Lists the tasks below the top level, those of the lowest level first. */
  belowTop(): Task[] {
    return this.queues
      .slice(1)
      .reverse()
      .flatMap((queue) => queue.firstOnes(Infinity));
  }

  placeAt(level: number, task: Task): number {
    return this.queues[level]?.placeOf(task) ?? 0;
  }

  /** Puts the task at the back of a level, wherever it was. */
  push(task: Task, level: number): void {
    const queue = this.queues[level];
    if (queue?.placeOf(task) === undefined) this.remove(task);
    queue?.push(task);
  }

  remove(task: Task): void {
    for (const queue of this.queues) queue.remove(task);
  }
}
