// Defines the events that the scheduler emits. They report changes, never whole queues, so a tick costs the same with a
// thousand processes as with ten.
import type { Reason } from './reason.js';
import type { Urgency } from './urgency.js';

/** How to draw a policy. */
export interface PolicyInfo {
  /** The name with every setting spelled out, such as `rr:quantum=2,ties=arrival`. */
  readonly spec: string;
  readonly queues: readonly string[];
  readonly cpus: number;
  /** Each CPU has its own set of the queues. */
  readonly perCpu: boolean;
  /** These three are in ticks, and are left out where they are 0. An idle CPU steals once in every `steal`. */
  readonly steal?: number;
  readonly switchCost?: number;
  readonly migrationCost?: number;
  /** A CPU's first job pays for a switch too. */
  readonly firstSwitch?: boolean;
  /** Which end of the priorities wins, if the policy looks at them. */
  readonly best?: 'low' | 'high';
  /** The time that a real-time policy ranks by. A lock's holder inherits it in place of a priority. */
  readonly urgency?: Urgency;
  /** The policy looks at neither priorities nor deadlines, so priority inheritance has no effect. */
  readonly ignoresPriority?: boolean;
  /** A "figure" is the number shown beside each process. This is its heading, such as `quantum left`. */
  readonly figure?: string;
  readonly figureIsTime?: boolean;
  /** The figure is the process's priority, which aging may have raised. */
  readonly figureIsPriority?: boolean;
  /** The queue is sorted by the figure. */
  readonly sorted?: 'up' | 'down';
  /** The figure is reported at the start of a tick, and running takes one off it. */
  readonly countsDown?: boolean;
  /** The pennos policy serves its queues in this repeating order, which is called the wheel. */
  readonly wheel?: readonly number[];
  /** The policy shares the CPU in proportion to the processes' weights. */
  readonly proportional?: boolean;
  /** Only an eligible process may be chosen. `virtual-time` events tell which are. */
  readonly hasEligibility?: boolean;
}

/** The number of the express lane, the queue of interactive processes that run ahead of the policy. */
export const EXPRESS_QUEUE = -1;

export type SchedulerEvent =
  | { readonly type: 'policy'; readonly policy: PolicyInfo }
  /** A queue is sorted by `rank`, then `order`. A process stays until it blocks, stops, ends or is queued again. */
  | {
      readonly type: 'queued';
      readonly pid: number;
      readonly queue: number;
      readonly rank: number;
      readonly order: number;
      readonly weight: number;
      /** Whose queue it is, if each CPU has its own. */
      readonly cpu?: number;
    }
  /** Sets the number shown beside a process. With a `rate`, it grows by that much in each later tick. */
  | { readonly type: 'figure'; readonly pid: number; readonly value: number; readonly rate?: number }
  /** A process has joined or left a queue. It is eligible while its virtual runtime is not above that queue's mean. */
  | { readonly type: 'virtual-time'; readonly pid: number; readonly runtime: number; readonly mean: number }
  /** A loaded policy has failed, and the default takes over. */
  | { readonly type: 'policy-failed'; readonly message: string }
  /** The policy is about to choose among several processes. This is sent only if the machine is set to announce it. */
  | { readonly type: 'choosing' }
  /** Each CPU reports one of these three in each tick. They have `cpu` only if there are several. */
  | {
      readonly type: 'scheduled';
      readonly pid: number;
      readonly reason: Reason;
      readonly slot: number | undefined;
      readonly cpu?: number;
    }
  /** The tick goes on the cost of a switch. A switch that is free shows only as another `pid` in `scheduled`. */
  | { readonly type: 'switching'; readonly pid: number; readonly isMigration: boolean; readonly cpu?: number }
  | { readonly type: 'idle'; readonly cpu?: number }
  | { readonly type: 'stolen'; readonly pid: number; readonly from: number; readonly to: number };

/** What one CPU does with one tick. */
export type CpuEvent = Extract<SchedulerEvent, { type: 'scheduled' | 'switching' | 'idle' }>;

export const isCpuEvent = (event: { readonly type: string }): event is CpuEvent =>
  event.type === 'scheduled' || event.type === 'switching' || event.type === 'idle';
