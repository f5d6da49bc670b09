// A ready queue ordered by a number, least first, that reports itself on the bus.
// Equal ranks go in the order in which they became ready.

import { type Reporter, showFigure } from '../report.js';
import { hasCpu, type Task, weightOf } from '../task.js';
import { Heap, type Ranked } from './heap.js';

/** Sums of fractions that are equal on paper must tie here too. */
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

  /** The first that does not have a CPU. */
  get firstWaiting(): Ranked<Task> | undefined {
    return this.heap.firstExcept(hasCpu);
  }

  /** A runner keeps the place that it was chosen from. */
  placeOf(task: Task): Ranked<Task> | undefined {
    return this.heap.find(task);
  }

  /** Puts the task behind all others of this rank, unless its `order` among them is given. */
  push(task: Task, rank: number, order = this.arrivals++): void {
    this.put(task, rounded(rank), order);
  }

  /** Takes one off a task's rank without costing it its seniority. Returns the new rank. */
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
