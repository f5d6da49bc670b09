// The processor-demand test for preemptive EDF on one CPU.
// With all tasks released together, the demand h(t) is the work that is due by time t. Every deadline is met if and only
// if h(t) ≤ t at each deadline of the first busy period.

import { MOST_TERMS, neverCatchUp, type Task, workIn } from './tasks.js';

const MOST_KEPT = 30;

export interface DemandTest {
  /** The time at which the CPU first has nothing left to do. */
  readonly busyPeriod: number;
  /** The first of the deadlines that were checked, and how many there were. */
  readonly deadlines: readonly number[];
  readonly checked: number;
  /** The first deadline t with h(t) > t. */
  readonly failsAt: number | undefined;
}

/** ⌊(t − D) / T⌋ + 1: how many of a task's jobs are due by time t. */
export const jobsDueBy = (time: number, { period, deadline }: Task): number =>
  time < deadline ? 0 : Math.floor((time - deadline) / period) + 1;

export const demandBy = (time: number, tasks: readonly Task[]): number =>
  tasks.reduce((sum, task) => sum + jobsDueBy(time, task) * task.cost, 0);

/** Returns nothing if the test would take too long. */
export function demandTest(tasks: readonly Task[]): DemandTest | undefined {
  const busyPeriod = busyPeriodOf(tasks);
  if (busyPeriod === undefined) return undefined;
  const deadlines: number[] = [];
  let checked = 0;
  for (let time = deadlineAfter(0, tasks); time <= busyPeriod; time = deadlineAfter(time, tasks)) {
    if (++checked <= MOST_KEPT) deadlines.push(time);
    if (demandBy(time, tasks) > time) return { busyPeriod, deadlines, checked, failsAt: time };
    if (2 * checked * tasks.length > MOST_TERMS) return undefined;
  }
  return { busyPeriod, deadlines, checked, failsAt: undefined };
}

/** The least L with L = Σ ⌈L / T⌉ × C. */
function busyPeriodOf(tasks: readonly Task[]): number | undefined {
  if (neverCatchUp(tasks)) return undefined;
  let length = 0;
  for (let terms = 0; terms < MOST_TERMS && Number.isSafeInteger(length); terms += tasks.length) {
    const work = workIn(length, tasks);
    if (work === length) return length;
    length = work;
  }
  return undefined;
}

function deadlineAfter(time: number, tasks: readonly Task[]): number {
  const next = (task: Task): number =>
    time < task.deadline ? task.deadline : task.deadline + jobsDueBy(time, task) * task.period;
  return tasks.reduce((earliest, task) => Math.min(earliest, next(task)), Infinity);
}
