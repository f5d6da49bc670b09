// Defines how urgent a job is under the real-time policies: edf ranks by deadline, and rm by period.

/** `deadline` is the absolute deadline, a point in time. */
export type Urgency = 'deadline' | 'relative deadline' | 'period';

export interface Timing {
  readonly period: number | undefined;
  /** The relative deadline, which counts from each release. */
  readonly deadline: number;
  /** The tick in which its current job was released. */
  readonly release: number;
}

/** Returns that time in ticks, or Infinity if the task has none. An absolute deadline counts from `origin`. */
export function urgencyOf(urgency: Urgency, timing: Timing | undefined, origin: number): number {
  if (timing === undefined) return Infinity;
  if (urgency === 'deadline') return timing.release + timing.deadline - origin;
  return urgency === 'period' ? (timing.period ?? Infinity) : timing.deadline;
}
