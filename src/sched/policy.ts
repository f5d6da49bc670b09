// What a scheduling policy is: an order among the ready tasks, and a rule for when a turn ends.
// The run queue remembers who is running, and asks. A task stays with the policy until it blocks, stops or ends.

import type { Watchdog } from '../abi/ports.js';
import type { Reason } from '../events/reason.js';
import type { PolicyInfo } from '../events/scheduler-events.js';
import type { Urgency } from '../events/urgency.js';
import type { Reporter } from './report.js';
import type { Conventions, End } from './settings/conventions.js';
import type { Settings, ValuesOf } from './settings/settings.js';
import type { Task, Turn } from './task.js';

export interface Policy {
  readonly display: Omit<PolicyInfo, 'spec' | 'cpus' | 'perCpu'>;
  add(task: Task): void;
  remove(task: Task): void;
  /** Who gets a free CPU. `last` had it in the tick before. */
  pick(last: Task | undefined): Turn | undefined;
  /** Charges the turn for the coming tick, and says why it has it. */
  run(turn: Turn): Reason;
  /** Without it, a turn lasts until the task blocks, ends or is preempted. */
  isOver?(turn: Turn): boolean;
  /** Takes back a task whose turn is over. */
  requeue?(task: Task): void;
  /** A lock has lent the task something, or taken it back. Without this, the task is removed and added again. */
  rerank?(task: Task): void;
  /** Whether such a task queues ahead of the coming tick's arrivals. `now` counts from the policy's start. */
  requeuesFirst?(now: number): boolean;
  readonly preemption?: Preemption;
  /** Called before a tick's arrivals and wake-ups. */
  advance?(now: number): void;
  /** The task has ended, so whatever was kept for its return can go. */
  forget?(task: Task): void;
}

export interface Preemption {
  /** Whether a waiting task should have this runner's CPU. */
  isOutranked(runner: Task): boolean;
  /** Of two runners, whether `a` is the first to go. */
  isWorse(a: Task, b: Task): boolean;
  requeue?(task: Task): void;
}

export interface PolicyType<Declared extends Settings = Settings> {
  readonly name: string;
  readonly summary: string;
  readonly settings: Declared;
  /** The policy treats interactive tasks like any other, so they get no express lane. */
  readonly noExpressLane?: boolean;
  /** The policy looks at priorities, so a task whose priority changes is queued anew. */
  readonly usesPriority?: boolean;
  /** `--policy all` takes it only for a table with deadlines. */
  readonly needsDeadlines?: boolean;
  /** The time that it ranks by. Locks then go by that time too, and lend it. */
  urgency?(settings: ValuesOf<Declared>): Urgency;
  /** Why it cannot run a table, if it cannot. */
  objectionTo?(table: Applicants, settings: ValuesOf<Declared>): string | undefined;
  /** The settings that follow from those written, or why they do not go together. */
  imply?(written: Partial<ValuesOf<Declared>>): Partial<ValuesOf<Declared>> | string;
  create(settings: ValuesOf<Declared>, bus: Reporter, surroundings: Surroundings): Policy;
}

/** As much of a table as decides whether a policy can run it. */
export interface Applicants {
  readonly jobs: readonly (Pick<Task, 'name' | 'priority'> & { readonly line: number; readonly queue?: number })[];
  readonly best?: End;
}

export interface Surroundings extends Conventions {
  /** The number of mlq's best queue: 0 or 1. */
  readonly firstQueue: number;
  /** The tick of time 0. */
  readonly origin: number;
  readonly watchdog: Watchdog | undefined;
}

/** Only infers the types of the settings. */
export function definePolicy<Declared extends Settings>(type: PolicyType<Declared>): PolicyType<Declared> {
  return type;
}

export function turnFor(task: Task | undefined, slot?: number): Turn | undefined {
  if (task === undefined) return undefined;
  const { turn } = task;
  turn.ticks = 0;
  turn.displaced = undefined;
  turn.slot = slot;
  return turn;
}

/** For a policy that chooses anew in every tick. */
export const afterEachTick = (): boolean => true;
