import type { Task, Turn } from './task.js';
/** A CPU, as its run queue sees it. */
export class CpuSlot {
  turn: Turn | undefined = undefined;
  /** The express lane's turn, which covers the policy's for a tick and leaves it as it was. */
  guest: Turn | undefined = undefined;

  /** The task that the policy last ran here, for as long as it stays ready. */
  last: Task | undefined = undefined;

  /** The CPU is switching to the current turn, which nothing can now take from it. */
  isCommitted = false;

  get current(): Turn | undefined {
    return this.guest ?? this.turn;
  }
}
