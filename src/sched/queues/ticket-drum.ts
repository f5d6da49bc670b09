// The lottery's tickets, in a Fenwick tree: adding, removing and drawing each take log n steps.
import type { Task } from '../task.js';

export class TicketDrum {
  total = 0;
  /** sums[i] holds the tickets of the (i & -i) slots that end at slot i. Slots count from 1. */
  private readonly sums = [0];
  private readonly holders: (Task | undefined)[] = [undefined];
  private readonly holdings = new Map<Task, { slot: number; tickets: number }>();
  private readonly vacant: number[] = [];

  add(task: Task, tickets: number): void {
    const slot = this.vacant.pop() ?? this.appendSlot();
    this.holders[slot] = task;
    this.holdings.set(task, { slot, tickets });
    this.adjust(slot, tickets);
  }

  remove(task: Task): void {
    const holding = this.holdings.get(task);
    if (!holding) return;
    this.holdings.delete(task);
    this.holders[holding.slot] = undefined;
    this.vacant.push(holding.slot);
    this.adjust(holding.slot, -holding.tickets);
  }

  /** Changes how many tickets a task has in the drum. It keeps its slot, and so its numbers. */
  set(task: Task, tickets: number): void {
    const holding = this.holdings.get(task);
    if (!holding) return;
    this.adjust(holding.slot, tickets - holding.tickets);
    holding.tickets = tickets;
  }

  /** Tickets count from 0. */
  holderOf(ticket: number): Task | undefined {
    let slot = 0;
    let left = ticket;
    for (let step = 1 << (31 - Math.clz32(this.sums.length)); step > 0; step >>= 1) {
      const sum = this.sums[slot + step];
      if (sum === undefined || sum > left) continue;
      slot += step;
      left -= sum;
    }
    return this.holders[slot + 1];
  }

  private appendSlot(): number {
    const slot = this.sums.length;
    let sum = 0;
    for (let step = 1; step < (slot & -slot); step <<= 1) sum += this.sums[slot - step] ?? 0;
    this.sums.push(sum);
    return slot;
  }

  private adjust(slot: number, tickets: number): void {
    this.total += tickets;
    for (let i = slot; i < this.sums.length; i += i & -i) this.sums[i] = (this.sums[i] ?? 0) + tickets;
  }
}
