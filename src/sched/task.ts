// Defines a task, which is the part of a process that a policy may see, and its turn on a CPU.

import type { Timing } from '../events/urgency.js';

/** A burst is the computing between two sleeps. */
export interface Bursts {
  /** `done` counts the finished bursts, and `last` is the length of the latest one. */
  readonly done: number;
  readonly last: number;
  /** These describe the current burst. `left` is Infinity if its length was not declared. */
  readonly used: number;
  readonly left: number;
}

/** One task's stay on a CPU. */
export interface Turn {
  readonly task: Task;
  /** The ticks that the task has run in this turn, not counting the one being decided. */
  ticks: number;
  /** The task that this turn preempted. */
  displaced: Task | undefined;
  /** Under the pennos policy, the slot of the wheel that chose the task. */
  slot: number | undefined;
}

export interface Task {
  readonly pid: number;
  readonly name: string;
  readonly arrival: number;
  /** The task's own priority, or a better one inherited through a lock. */
  readonly priority: number;
  /** Under edf and rm, an earlier deadline or a shorter period inherited through a lock. */
  readonly inheritedTime: number | undefined;
  /** The task holds a lock under the priority ceiling protocol, and so goes first among equals. */
  readonly goesFirst: boolean;
  readonly tickets: number | undefined;
  /** A workload may give a task its own queue under mlq, and its own slice under eevdf. */
  readonly queue: number | undefined;
  readonly slice: number | undefined;
  /** Ticks of work left; Infinity if its length was not declared. */
  readonly remaining: number;
  /** The task's row in the workload's table, or else its PID. */
  readonly position: number;
  readonly timing: Timing | undefined;
  readonly bursts: Bursts;
  readonly ticksRun: number;
  /** The tick in which it last became ready, and the ticks that it was ready or running before that. */
  readonly readySince: number;
  readonly ticksReadyBefore: number;
  /** The task has no declared length and has only made system calls so far, as a shell does. */
  readonly interactive: boolean;
  /** The task is in the middle of a turn. Only the run queue sets this. */
  hasCpu: boolean;
  readonly turn: Turn;
}

export const hasCpu = (task: Task): boolean => task.hasCpu === true;

const WEIGHT_BY_PRIORITY = [9, 6, 4];

/** At this weight, the default, a tick is one unit of virtual runtime. */
export const UNIT_WEIGHT = 6;

export const weightAt = (priority: number): number => WEIGHT_BY_PRIORITY[priority] ?? 4;

/** A task's weight sets its share of the CPU under the proportional-share policies. */
export const weightOf = (task: Task): number => task.tickets ?? weightAt(task.priority);
