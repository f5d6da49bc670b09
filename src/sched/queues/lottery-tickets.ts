// The lottery's tickets, in a Fenwick tree: adding, removing and drawing each take log n steps.
import type { Task } from '../task.js';

interface Holding {
  readonly task: Task;
  readonly slot: number;
  readonly tickets: number;
  /** A runner's tickets are out of the drum, so that it cannot win another CPU. */
  isOut: boolean;
  /** The ticket with which it last won, and how many there were. */
  ticket: number;
  among: number;
}

export class TicketDrum {
  private sum = 0;
  /** sums[i] holds the tickets of the (i & -i) slots that end at slot i. Slots count from 1. */
  private readonly sums = [0];
  private readonly holders: (Holding | undefined)[] = [undefined];
  private readonly holdings = new Map<Task, Holding>();
  private readonly vacant: number[] = [];
  /** The last winner, until it is put back. Its tickets come out only if there is another draw first, as on one CPU there never is. */
  private winner: Holding | undefined;

  /** How many tickets the next draw is among. */
  prepareDraw(): number {
    const { winner } = this;
    if (winner !== undefined) {
      winner.isOut = true;
      this.adjust(winner.slot, -winner.tickets);
      this.winner = undefined;
    }
    return this.sum;
  }

  add(task: Task, tickets: number): void {
    const holding = {
      task,
      slot: this.vacant.pop() ?? this.appendSlot(),
      tickets,
      isOut: task.hasCpu,
      ticket: 0,
      among: tickets,
    };
    this.holders[holding.slot] = holding;
    this.holdings.set(task, holding);
    if (!holding.isOut) this.adjust(holding.slot, tickets);
  }

  remove(task: Task): void {
    const holding = this.holdings.get(task);
    if (!holding) return;
    this.holdings.delete(task);
    if (this.winner === holding) this.winner = undefined;
    this.holders[holding.slot] = undefined;
    this.vacant.push(holding.slot);
    if (!holding.isOut) this.adjust(holding.slot, -holding.tickets);
  }

  /** Tickets count from 0. */
  draw(ticket: number): Task | undefined {
    const holding = this.holderOf(ticket);
    if (!holding) return undefined;
    this.winner = holding;
    holding.ticket = ticket;
    holding.among = this.sum;
    return holding.task;
  }

  /** The task has kept its slot, and so its numbers. */
  putBack(task: Task): void {
    const holding = this.drawOf(task);
    if (holding.isOut) this.adjust(holding.slot, holding.tickets);
    holding.isOut = false;
    if (this.winner === holding) this.winner = undefined;
  }

  drawOf(task: Task): Holding {
    return this.winner?.task === task ? this.winner : (this.holdings.get(task) as Holding);
  }

  private holderOf(ticket: number): Holding | undefined {
    let slot = 0;
    let left = ticket;
    for (let step = 1 << (31 - Math.clz32(this.sums.length)); step > 0; step >>= 1) {
      const sum = slot + step < this.sums.length ? this.sums[slot + step] : undefined;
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
    this.sum += tickets;
    for (let i = slot; i < this.sums.length; i += i & -i) this.sums[i] = (this.sums[i] ?? 0) + tickets;
  }
}
