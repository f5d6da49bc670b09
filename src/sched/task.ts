/** As much of a process as a policy may see. */
export interface Task {
  readonly pid: number;
  readonly priority: number;
  readonly tickets: number | undefined;
  /** Ticks of work left; Infinity if its length was not declared. */
  readonly remaining: number;
  /** It has no declared length and has not computed yet. */
  readonly interactive: boolean;
  /** It is in the middle of a turn. Only the run queue sets this. */
  hasCpu: boolean;
}

const WEIGHTS = [9, 6, 4];

/** A task's tickets, or else 9, 6 or 4 by priority. */
export function weightOf(task: Task): number {
  return task.tickets ?? WEIGHTS[task.priority] ?? 4;
}
