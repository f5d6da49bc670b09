// The task model of real-time textbooks, and the sums that every test needs. All times are whole ticks.

import type { Job } from '../../machine/jobs.js';

export interface Task {
  readonly name: string;
  /** The first release. */
  readonly offset: number;
  /** C, the computing that each release needs. */
  readonly cost: number;
  /** T. It is Infinity for a job that is released only once. */
  readonly period: number;
  /** D, counted from each release. It is Infinity for a job that has none. */
  readonly deadline: number;
}

/** A test gives up after adding this many terms, because some task sets would keep it busy for years. */
export const MOST_TERMS = 20_000_000;

export function taskOf({ name, arrival, burst, period = Infinity, deadline = period }: Job): Task {
  return { name, offset: arrival, cost: burst, period, deadline };
}

/** ⌈time / T⌉: how often a task is released in a stretch of time that begins with one of its releases. */
const releasesIn = (time: number, { period }: Task): number => Math.max(1, Math.ceil(time / period));

/** Σ ⌈time / T⌉ × C: the work that tasks which are released together bring in a stretch of time. */
export const workIn = (time: number, tasks: readonly Task[]): number =>
  tasks.reduce((sum, task) => sum + releasesIn(time, task) * task.cost, 0);

/** U = Σ C / T. */
export const utilisationOf = (tasks: readonly Task[]): number =>
  tasks.reduce((sum, { cost, period }) => sum + cost / period, 0);

/** Whether U is more than the number of CPUs. A close call is made with exact fractions. */
export function isOverloaded(tasks: readonly Task[], cpus: number): boolean {
  const excess = utilisationOf(tasks) - cpus;
  if (Math.abs(excess) > 1e-9) return excess > 0;
  let [numerator, denominator] = [0n, 1n];
  for (const { cost, period } of tasks.filter((task) => task.period < Infinity)) {
    numerator = numerator * BigInt(period) + BigInt(cost) * denominator;
    denominator *= BigInt(period);
  }
  return numerator > BigInt(cpus) * denominator;
}

/** Periodic tasks that fill the CPU never catch up with a further job, so an iteration over them would not end. */
export const neverCatchUp = (tasks: readonly Task[]): boolean =>
  utilisationOf(tasks) > 1 - 1e-12 && tasks.some(({ period }) => period === Infinity);

/** The tests assume this worst case. If it never happens, failing them proves nothing. */
export const startTogether = (tasks: readonly Task[]): boolean =>
  tasks.every(({ offset }) => offset === tasks[0]?.offset);
