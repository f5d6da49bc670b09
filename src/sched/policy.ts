// Defines what a scheduling policy is. To add one:
//   1. Copy policies/fcfs.ts, or policies/rr.ts if it needs a quantum, and change its export, `name` and `summary`.
//   2. In `create`, keep the ready tasks in a queue from queues/, which also puts them on the screen. For an order other
//      than first in, first out, use `RankedQueue`: the task that was pushed with the least rank comes first.
//   3. Add it at the end of POLICIES in policies.ts, and give it a row in docs/policies.md.
// In each tick the run queue calls `advance`, `add` for each arrival, `isOver` and `requeue` for each running task,
// `pick` for each free CPU, `preemption`, and last `run`. A "turn" is one unbroken stay of a task on a CPU.

import type { Watchdog } from '../abi/ports.js';
import type { Reason } from '../events/reason.js';
import type { PolicyInfo } from '../events/scheduler-events.js';
import type { Urgency } from '../events/urgency.js';
import type { Reporter } from './report.js';
import type { Conventions, PriorityEnd } from './settings/conventions.js';
import type { Settings, ValuesOf } from './settings/settings.js';
import type { Task, Turn } from './task.js';

export interface Policy {
  /** Says how the screen draws the policy. The least is a name for each queue: `{ queues: ['Ready'] }`. */
  readonly display: Omit<PolicyInfo, 'spec' | 'cpus' | 'perCpu'>;
  /** A task has become ready. It stays in the queue, even while it runs, until it blocks, stops or ends. */
  add(task: Task): void;
  remove(task: Task): void;
  /** Returns `turnFor(task)` for a task without a CPU, or undefined to idle. `last` ran on this CPU before. */
  pick(last: Task | undefined): Turn | undefined;
  /** Accounts for one tick of the turn, and says why it runs: `{ template: '{who} is first.', values: [] }`. */
  run(turn: Turn): Reason;
  /** Says whether the quantum is used up. By default a turn lasts until the task blocks, ends or is preempted. */
  isOver?(turn: Turn): boolean;
  /** Moves a task whose turn is over to its new place in the queue. */
  requeue?(task: Task): void;
  /** Priority inheritance has changed the task. By default it is removed and added again. */
  rerank?(task: Task): void;
  /** Says whether a task whose turn is over queues ahead of this tick's arrivals. By default it queues behind. */
  requeuesFirst?(now: number): boolean;
  readonly preemption?: Preemption;
  /** Does timed work, such as aging. `now` is the number of ticks since the policy started. */
  advance?(now: number): void;
  /** The task has ended or moved to another CPU's queue, so the policy can drop its records of it. */
  forget?(task: Task): void;
}

/** Lets a waiting task take the CPU in the middle of another's turn. */
export interface Preemption {
  /** Says whether some waiting task should have this running task's CPU. */
  isOutranked(running: Task): boolean;
  /** Says whether `a` should lose its CPU before `b` does, when both are running. */
  isWorse(a: Task, b: Task): boolean;
  /** Moves the preempted task in the queue. By default it keeps its place. */
  requeue?(task: Task): void;
}

/** A policy's name and settings. `create` is called once for each run queue, and gets times in ticks. */
export interface PolicyType<Declared extends Settings = Settings> {
  readonly name: string;
  readonly summary: string;
  /** What a user may set, such as `{ quantum: time(2) }`. The kinds are in settings/settings.ts. */
  readonly settings: Declared;
  /** The policy schedules interactive tasks too. By default they run ahead of it: see express-lane.ts. */
  readonly noExpressLane?: boolean;
  /** The policy looks at priorities, so a task whose priority changes is removed and added again. */
  readonly usesPriority?: boolean;
  /** `--policy all` includes the policy only if the jobs have deadlines. */
  readonly needsDeadlines?: boolean;
  /** Names the time that a real-time policy ranks by. A lock's holder then inherits that, and not a priority. */
  urgency?(settings: ValuesOf<Declared>): Urgency;
  /** Returns an error message if the policy cannot run these jobs. */
  checkJobs?(table: JobTable, settings: ValuesOf<Declared>): string | undefined;
  /** Returns the settings that follow from those the user wrote, or an error message if they conflict. */
  deriveSettings?(written: Partial<ValuesOf<Declared>>): Partial<ValuesOf<Declared>> | string;
  create(settings: ValuesOf<Declared>, bus: Reporter, context: PolicyContext): Policy;
}

export interface JobTable {
  readonly jobs: readonly (Pick<Task, 'name' | 'priority'> & { readonly line: number; readonly queue?: number })[];
  readonly best?: PriorityEnd;
}

export interface PolicyContext extends Conventions {
  /** The number that the workload gives to mlq's highest queue: 0 or 1. */
  readonly firstQueue: number;
  /** The tick in which the workload started, which is its time 0. */
  readonly origin: number;
  readonly watchdog: Watchdog | undefined;
}

/** Returns its argument. It lets TypeScript infer the types of the settings that `create` gets. */
export const definePolicy = <Declared extends Settings>(type: PolicyType<Declared>): PolicyType<Declared> => type;

/** Starts a turn for the task, if there is one. Each task reuses one Turn object, so that picking allocates nothing. */
export function turnFor(task: Task | undefined, slot?: number): Turn | undefined {
  if (task === undefined) return undefined;
  const { turn } = task;
  turn.ticks = 0;
  turn.displaced = undefined;
  turn.slot = slot;
  return turn;
}

/** The `isOver` of a policy that chooses again in every tick. */
export const afterEachTick = (): boolean => true;
