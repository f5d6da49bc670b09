// Response-time analysis for preemptive fixed priorities on one CPU.
// A task fares worst when it is released together with all the better tasks. Its response time is then the least R with
// R = C + Σ ⌈R / Tj⌉ × Cj, summed over the better tasks j. Iterating from R = C finds it.

import { MOST_TERMS, neverCatchUp, type Task, workIn } from './tasks.js';

/** Only this many of a task's iterations, and of an iteration's values, are kept to be shown. */
const MOST_KEPT = 30;

export interface Iteration {
  /** The first values that R took. */
  readonly values: readonly number[];
  /** The last value: the fixed point, or the first that is past the deadline. */
  readonly last: number;
}

export interface Response {
  readonly task: Task;
  /** The worst response time. If that is past the deadline, the true one may be longer still. */
  readonly time: number;
  /** For the task's first job, and for each later one that has to wait for the job before it. */
  readonly iterations: readonly Iteration[];
  readonly jobs: number;
}

/** `aheadOf` gives the tasks that can delay a task. Returns nothing if the analysis would take too long. */
export function responseTimes(tasks: readonly Task[], aheadOf: (task: Task) => Task[]): Response[] | undefined {
  let terms = 0;

  /** When the job with this number, counted from 0, is complete. */
  function iterate(task: Task, job: number, start: number, ahead: readonly Task[]): Iteration {
    const due = task.deadline + releaseOf(task, job);
    const values = [start];
    let [previous, last] = [0, start];
    while (last !== previous && last <= due && terms <= MOST_TERMS) {
      [previous, last] = [last, (job + 1) * task.cost + workIn(last, ahead)];
      if (values.length < MOST_KEPT) values.push(last);
      terms += ahead.length + 1;
    }
    return { values, last };
  }

  /** With a deadline beyond the period, a job may end after the next release, and the next job may fare worse. */
  function responseOf(task: Task): Response {
    const ahead = aheadOf(task);
    const iterations: Iteration[] = [];
    let [time, completion, jobs] = [0, 0, 0];
    terms += tasks.length;
    do {
      if (jobs === MOST_KEPT && neverCatchUp([task, ...ahead])) terms = Infinity;
      const iteration = iterate(task, jobs, completion + task.cost, ahead);
      if (jobs < MOST_KEPT) iterations.push(iteration);
      completion = iteration.last;
      time = Math.max(time, completion - releaseOf(task, jobs++));
    } while (completion > releaseOf(task, jobs) && time <= task.deadline && terms <= MOST_TERMS);
    return { task, time, iterations, jobs };
  }

  const responses: Response[] = [];
  for (const task of tasks) {
    if (task.deadline < Infinity) responses.push(responseOf(task));
    if (terms > MOST_TERMS) return undefined;
  }
  return responses;
}

export const releaseOf = ({ period }: Task, job: number): number => (job === 0 ? 0 : job * period);

export const isLate = ({ task, time }: Response): boolean => time > task.deadline;
