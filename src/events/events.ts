// Gathers all the events into one type, `MachineEvent`. Events are plain data, and the screen is drawn from them alone.
import type { DiskEvent } from './disk-events.js';
import type { LockEvent } from './lock-events.js';
import type { ProcessEvent } from './process-events.js';
import type { SchedulerEvent } from './scheduler-events.js';

export type TerminalEvent =
  | { readonly type: 'output'; readonly bytes: Uint8Array; readonly isError: boolean }
  /** Input that waits for a reader. Empty text stands for Ctrl-D. */
  | { readonly type: 'input-queued'; readonly text: string }
  /** The oldest waiting input was read; `echo` is what the screen shows for it. */
  | { readonly type: 'input-taken'; readonly echo: string }
  /** Ctrl-C or Ctrl-Z, which drop all waiting input. */
  | { readonly type: 'input-dropped'; readonly echo: string }
  | { readonly type: 'foreground'; readonly group: number; readonly isLoginShell: boolean };

/** A workload's job, before it has arrived. Times count from the workload's start. */
export interface JobOutline {
  readonly name: string;
  readonly arrival: number;
  /** The total CPU time. The job stops for I/O after each `ioEvery` ticks (0 is never), or as `steps` say. */
  readonly burst: number;
  readonly ioEvery: number;
  readonly steps?: readonly { readonly kind: string; readonly ticks?: number }[];
  /** How long the job takes if it never waits for the CPU. */
  readonly lifetime: number;
  readonly priority: number;
  readonly period?: number;
  readonly deadline?: number;
  readonly usesLocks: boolean;
}

export type PowerEvent =
  | { readonly type: 'booted' }
  /** The last event of every tick. */
  | { readonly type: 'tick' }
  | { readonly type: 'halted'; readonly cause: 'shutdown' | 'crash' }
  | {
      readonly type: 'workload-started';
      readonly jobs: number;
      readonly name: string;
      readonly outline: readonly JobOutline[];
      readonly ticksAUnit: number;
      readonly until: number | undefined;
    }
  /** The run starts over from tick 0 and repeats itself exactly up to and including tick `through`. */
  | { readonly type: 'rewound'; readonly through: number }
  /** The replay that `rewound` began is over. If it was abandoned, the machine is as it was before the rewind. */
  | { readonly type: 'replayed'; readonly abandoned: boolean };

/** These occur only when a log file is played back. `quoted` carries one line of that file. */
export type LogPlaybackEvent =
  | { readonly type: 'log-opened'; readonly firstTick: number }
  | { readonly type: 'quoted'; readonly line: number; readonly text: string; readonly finding: string | undefined };

export type MachineEvent =
  LogPlaybackEvent | PowerEvent | ProcessEvent | SchedulerEvent | LockEvent | TerminalEvent | DiskEvent;

export type EventOf<Type extends MachineEvent['type']> = Extract<MachineEvent, { type: Type }>;
