// Holds the lottery's tickets in a Fenwick tree, so that adding, removing and drawing each take log n steps.
import type { Task } from '../task.js';

interface Holding {
  readonly task: Task;
  readonly slot: number;
  readonly tickets: number;
  /** A running task's tickets are left out of draws, so that it cannot win a second CPU. */
  isWithdrawn: boolean;
  /** The ticket with which the task last won, and how many tickets were in that draw. */
  ticket: number;
  among: number;
}

export class LotteryTickets {
  private total = 0;
  /** sums[i] holds the tickets of the (i & -i) slots that end at slot i. Slots count from 1. */
  private readonly sums = [0];
  private readonly holders: (Holding | undefined)[] = [undefined];
  private readonly holdings = new Map<Task, Holding>();
  private readonly freeSlots: number[] = [];
  /** The last winner, until `putBack`. For speed, its tickets are withdrawn only if another CPU draws first. */
  private winner: Holding | undefined;

  /** Withdraws the last winner's tickets, and returns how many are left to draw from. */
  prepareDraw(): number {
    const { winner } = this;
    if (winner !== undefined) {
      winner.isWithdrawn = true;
      this.adjust(winner.slot, -winner.tickets);
      this.winner = undefined;
    }
    return this.total;
  }

  add(task: Task, tickets: number): void {
    const slot = this.freeSlots.pop() ?? this.appendSlot();
    const holding = { task, slot, tickets, isWithdrawn: task.hasCpu, ticket: 0, among: tickets };
    this.holders[holding.slot] = holding;
    this.holdings.set(task, holding);
    if (!holding.isWithdrawn) this.adjust(holding.slot, tickets);
  }

  remove(task: Task): void {
    const holding = this.holdings.get(task);
    if (!holding) return;
    this.holdings.delete(task);
    if (this.winner === holding) this.winner = undefined;
    this.holders[holding.slot] = undefined;
    this.freeSlots.push(holding.slot);
    if (!holding.isWithdrawn) this.adjust(holding.slot, -holding.tickets);
  }

  /** Returns the holder of a ticket, and records it as the winner. Tickets count from 0. */
  draw(ticket: number): Task | undefined {
    const holding = this.holderOf(ticket);
    if (!holding) return undefined;
    this.winner = holding;
    holding.ticket = ticket;
    holding.among = this.total;
    return holding.task;
  }

  /** Returns a task's tickets to the draw after its turn. They have the same numbers as before. */
  putBack(task: Task): void {
    const holding = this.drawOf(task);
    if (holding.isWithdrawn) this.adjust(holding.slot, holding.tickets);
    holding.isWithdrawn = false;
    if (this.winner === holding) this.winner = undefined;
  }

  drawOf(task: Task): Holding {
    return this.winner?.task === task ? this.winner : (this.holdings.get(task) as Holding);
  }

  private holderOf(ticket: number): Holding | undefined {
    let slot = 0;
    let left = ticket;
    for (let step = 1 << (31 - Math.clz32(this.sums.length)); step > 0; step >>= 1) {
      const total = slot + step < this.sums.length ? this.sums[slot + step] : undefined;
      if (total === undefined || total > left) continue;
      slot += step;
      left -= total;
    }
    return this.holders[slot + 1];
  }

  private appendSlot(): number {
    const slot = this.sums.length;
    let total = 0;
    for (let step = 1; step < (slot & -slot); step <<= 1) total += this.sums[slot - step] ?? 0;
    this.sums.push(total);
    return slot;
  }

  private adjust(slot: number, tickets: number): void {
    this.total += tickets;
    for (let i = slot; i < this.sums.length; i += i & -i) this.sums[i] = (this.sums[i] ?? 0) + tickets;
  }
}
