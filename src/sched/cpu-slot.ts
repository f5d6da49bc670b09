// Records which task has a CPU. The kernel's `Cpu` extends this with what the scheduler need not know.
import type { Task, Turn } from './task.js';
export class CpuSlot {
  turn: Turn | undefined = undefined;
  /** An interactive task that runs ahead of the policy. The policy's `turn` is paused meanwhile. */
  expressTurn: Turn | undefined = undefined;

  /** The task that the policy last ran here, for as long as it stays ready. */
  last: Task | undefined = undefined;

  /** A context switch to the current turn has begun, so that turn can no longer be preempted. */
  isCommitted = false;

  get current(): Turn | undefined {
    return this.expressTurn ?? this.turn;
  }
}
