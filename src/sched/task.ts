// What a policy may see of a process.

import type { Timing } from '../events/urgency.js';

export type { Timing };

/** A burst is the computing between two sleeps. */
export interface Bursts {
  /** How many are over, and how long the last of those was. */
  readonly done: number;
  readonly last: number;
  /** Of the one under way. What is left is Infinity if it was not declared. */
  readonly used: number;
  readonly left: number;
}

/** One task's stay on a CPU. */
export interface Turn {
  readonly task: Task;
  /** How many ticks it has had, not counting the one that is being decided. */
  ticks: number;
  /** Whom it preempted. */
  displaced: Task | undefined;
  /** Where the wheel pointed, for a policy that has one. */
  slot: number | undefined;
}

/** As much of a process as a policy may see. */
export interface Task {
  readonly pid: number;
  readonly name: string;
  readonly arrival: number;
  /** Its own, or a better one that a lock lends it. */
  readonly priority: number;
  /** Under edf and rm: a deadline or a period, shorter than its own, that a lock lends it. */
  readonly lentTime: number | undefined;
  /** It holds a lock under the ceiling protocol, and so goes first among equals. */
  readonly goesFirst: boolean;
  readonly tickets: number | undefined;
  /** Its queue under mlq, and its slice under eevdf, if it has its own. */
  readonly queue: number | undefined;
  readonly slice: number | undefined;
  /** Ticks of work left; Infinity if its length was not declared. */
  readonly remaining: number;
  /** Its place in a workload's table, or else its PID. */
  readonly position: number;
  readonly timing: Timing | undefined;
  readonly bursts: Bursts;
  readonly ticksRun: number;
  /** The tick in which it last became ready, and the ticks that it was ready or running before that. */
  readonly readySince: number;
  readonly ticksReadyBefore: number;
  /** It has no declared length and has not computed yet. */
  readonly interactive: boolean;
  /** It is in the middle of a turn. Only the run queue sets this. */
  hasCpu: boolean;
  /** Its latest, which `turnFor` starts anew. */
  readonly turn: Turn;
}

export const hasCpu = (task: Task): boolean => task.hasCpu === true;

const WEIGHTS = [9, 6, 4];

/** At this weight, the default, a tick is one unit of virtual runtime. */
export const UNIT_WEIGHT = 6;

export const weightAt = (priority: number): number => WEIGHTS[priority] ?? 4;

/** A task's tickets, or else 9, 6 or 4 by priority. */
export const weightOf = (task: Task): number => task.tickets ?? weightAt(task.priority);
