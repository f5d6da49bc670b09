// What a scheduling policy is. The kernel tells it who is ready; once a tick it says who runs, and why.
// A task stays with the policy while it runs: it leaves only when it blocks, stops or ends.
import type { Bus } from '../events/bus.js';
import type { PolicyInfo, Reason } from '../events/scheduler-events.js';
import type { Settings, ValuesOf } from './settings.js';

/** As much of a process as a policy may see. */
export interface Task {
  readonly pid: number;
  readonly priority: number;
  readonly tickets: number | undefined;
  /** Ticks of work left; Infinity if its length was not declared. */
  readonly remaining: number;
  /** It has no declared length and has not computed yet. */
  readonly interactive: boolean;
}

export interface Choice {
  readonly task: Task;
  readonly reason: Reason;
  /** Where the wheel points, for a policy that has one. */
  readonly slot?: number;
}

export interface Policy {
  readonly display: Omit<PolicyInfo, 'spec'>;
  add(task: Task): void;
  remove(task: Task): void;
  /** Chooses who gets the coming tick, and charges them for it. */
  pick(): Choice | undefined;
  /** Called before a tick's arrivals and wake-ups. `now` counts from the policy's start. */
  advance?(now: number): void;
  /** The task has ended, so whatever was kept for its return can go. */
  forget?(task: Task): void;
}

export interface PolicyType<Declared extends Settings = Settings> {
  readonly name: string;
  readonly summary: string;
  readonly settings: Declared;
  /** The policy treats interactive tasks like any other, so they get no express lane. */
  readonly noExpressLane?: boolean;
  /** The policy looks at priorities, so a task whose priority changes is queued anew. */
  readonly usesPriority?: boolean;
  create(settings: ValuesOf<Declared>, bus: Bus): Policy;
}

/** Only infers the types of the settings. */
export function definePolicy<Declared extends Settings>(type: PolicyType<Declared>): PolicyType<Declared> {
  return type;
}

export function choose(task: Task, template: string, ...values: number[]): Choice {
  return { task, reason: { template, values } };
}

export function showFigure(bus: Bus, task: Task, value: number): void {
  bus.emit({ type: 'figure', pid: task.pid, value });
}

const WEIGHTS = [9, 6, 4];

/** A task's tickets, or else 9, 6 or 4 by priority. */
export function weightOf(task: Task): number {
  return task.tickets ?? WEIGHTS[task.priority] ?? 4;
}
