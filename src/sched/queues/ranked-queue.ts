// A ready queue ordered by a number, the rank, with the least first. Equal ranks go in the order of joining. It tells
// the screen of each change.

import { type Reporter, showFigure } from '../report.js';
import { hasCpu, type Task, weightOf } from '../task.js';
import { Heap, type Ranked } from './heap.js';

/** Rounds a rank, so that sums of fractions that are equal on paper are equal here too. */
export const rounded = (rank: number): number => Math.round(rank * 1e6) / 1e6;

export class RankedQueue {
  private readonly heap = new Heap<Task>();
  private arrivals = 0;

  /** `figureOf` gives the number that the screen shows for a rank. */
  constructor(
    private readonly bus: Reporter,
    readonly figureOf = (rank: number): number => rank,
  ) {}

  get first(): Ranked<Task> | undefined {
    return this.heap.first;
  }

  /** A running task stays in the queue. This is the first task that is not running. */
  get firstWaiting(): Ranked<Task> | undefined {
    return this.heap.firstExcept(hasCpu);
  }

  placeOf(task: Task): Ranked<Task> | undefined {
    return this.heap.find(task);
  }

  /** Puts the task behind all others of this rank, unless its `order` among them is given. */
  push(task: Task, rank: number, order = this.arrivals++): void {
    this.put(task, rounded(rank), order);
  }

  /** Lowers a task's rank by one, keeps its `order` among equals, and returns the new rank. */
  lift(task: Task): number {
    const place = this.heap.find(task);
    if (!place) return 0;
    const rank = place.rank - 1;
    this.put(task, rank, place.order);
    return rank;
  }

  remove(task: Task): void {
    this.heap.remove(task);
  }

  private put(task: Task, rank: number, order: number): void {
    this.heap.put(task, rank, order);
    this.bus.emit({ type: 'queued', pid: task.pid, queue: 0, rank, order, weight: weightOf(task) });
    showFigure(this.bus, task, this.figureOf(rank));
  }
}
