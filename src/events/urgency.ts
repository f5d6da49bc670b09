// The times by which edf and rm tell how urgent a job is. Under them, a lock lends that time in place of a priority.

/** `deadline` is the absolute one. */
export type Urgency = 'deadline' | 'relative deadline' | 'period';

/** Of a task with deadlines. */
export interface Timing {
  readonly period: number | undefined;
  /** It counts from each release. */
  readonly deadline: number;
  /** The tick in which its current job was released. */
  readonly release: number;
}

/** In ticks, and Infinity for a task that has no such time. An absolute deadline counts from the tick `origin`. */
export function urgencyOf(urgency: Urgency, timing: Timing | undefined, origin: number): number {
  if (timing === undefined) return Infinity;
  if (urgency === 'deadline') return timing.release + timing.deadline - origin;
  return urgency === 'period' ? (timing.period ?? Infinity) : timing.deadline;
}
