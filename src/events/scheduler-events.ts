// What a scheduling policy reports. It tells changes, never whole queues, so a tick costs the same
// with a thousand processes as with ten.
import type { Reason } from './reason.js';
import type { Urgency } from './urgency.js';

/** How to draw a policy. */
export interface PolicyInfo {
  /** The name with every setting spelled out, such as `rr:quantum=2,ties=arrival`. */
  readonly spec: string;
  readonly queues: readonly string[];
  readonly cpus: number;
  /** Each CPU has those queues for itself. */
  readonly perCpu: boolean;
  /** These three are in ticks, and are left out where they are 0. An idle CPU steals once in every `steal`. */
  readonly steal?: number;
  readonly switchCost?: number;
  readonly migrationCost?: number;
  /** A CPU's first job pays for a switch too. */
  readonly firstSwitch?: boolean;
  /** Which end of the priorities wins, if the policy looks at them. */
  readonly best?: 'low' | 'high';
  /** The time that the policy goes by, which locks then lend in place of a priority. */
  readonly urgency?: Urgency;
  /** It looks at nothing that a lock can lend, so lending changes nothing of who runs. */
  readonly ignoresPriority?: boolean;
  /** The name of the number that the policy keeps for each process, if it keeps one. */
  readonly figure?: string;
  readonly figureIsTime?: boolean;
  /** The number is the priority that the policy goes by, which aging may have raised. */
  readonly figureIsPriority?: boolean;
  /** The queue is in the order of that number. */
  readonly sorted?: 'up' | 'down';
  /** The number is as of the start of a tick, and running takes one off it. */
  readonly countsDown?: boolean;
  /** The queue that each slot of the wheel stands for. */
  readonly wheel?: readonly number[];
  /** Whether the CPU is due to processes in proportion to their weights. */
  readonly proportional?: boolean;
  /** Only an eligible process may be chosen. `virtual-time` events tell which are. */
  readonly hasEligibility?: boolean;
}

/** The queue of processes that run ahead of the policy. */
export const EXPRESS_QUEUE = -1;

export type SchedulerEvent =
  | { readonly type: 'policy'; readonly policy: PolicyInfo }
  /** A queue is ordered by `rank`, then by `order`. A process stays in it until it blocks, stops, ends or is queued anew. */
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
  /** With a `rate`, the value grows by that much in each tick after this one. */
  | { readonly type: 'figure'; readonly pid: number; readonly value: number; readonly rate?: number }
  /** A process has joined or left a queue. It is eligible while its virtual runtime is not above that queue's mean. */
  | { readonly type: 'virtual-time'; readonly pid: number; readonly runtime: number; readonly mean: number }
  /** A loaded policy has failed, and the default takes over. */
  | { readonly type: 'policy-failed'; readonly message: string }
  /** The queues are as the policy sees them, and it has a real choice. Only a machine that can be asked about says so. */
  | { readonly type: 'choosing' }
  /** Each CPU reports one of these three in each tick. They have `cpu` only if there are several. */
  | {
      readonly type: 'scheduled';
      readonly pid: number;
      readonly reason: Reason;
      readonly slot: number | undefined;
      readonly cpu?: number;
    }
  | { readonly type: 'switching'; readonly pid: number; readonly isMigration: boolean; readonly cpu?: number }
  | { readonly type: 'idle'; readonly cpu?: number }
  | { readonly type: 'stolen'; readonly pid: number; readonly from: number; readonly to: number };

/** What one CPU does with one tick. */
export type CpuEvent = Extract<SchedulerEvent, { type: 'scheduled' | 'switching' | 'idle' }>;

export const isCpuEvent = (event: { readonly type: string }): event is CpuEvent =>
  event.type === 'scheduled' || event.type === 'switching' || event.type === 'idle';
