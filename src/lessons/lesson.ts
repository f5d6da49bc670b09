// A lesson is a list of beats. A beat is a caption and the steps that one click of the clicker plays.
import type { Input } from '../machine/inputs.js';
import type { Setup } from '../sched/settings/setup.js';

export const LESSON_FORMAT = 1;

export const PANE_NAMES = ['shell', 'processes', 'scheduler', 'fat', 'timeline'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

export const LAYOUT_NAMES = ['overview', 'cpu', 'disk', 'states', 'descriptors'] as const;
export type LayoutName = (typeof LAYOUT_NAMES)[number];

export type Sight =
  | { readonly kind: 'show' | 'zoom'; readonly pane: PaneName }
  /** A PID or the name of a file. */
  | { readonly kind: 'inspect'; readonly subject: string };

/** What a lesson has asked of the screen so far. */
export interface Scene {
  readonly sight?: Sight;
  readonly layout?: LayoutName;
  /** The last tick's choice is to be shown as a question. */
  readonly asks?: boolean;
  /** PIDs, and names of processes and files. They stay lit for one beat. */
  readonly lit: readonly string[];
}

export type Action =
  | { readonly kind: 'input'; readonly input: Input }
  | { readonly kind: 'run'; readonly ticks: number }
  | { readonly kind: 'ask' }
  /** `subject` is a PID or the name of a process. */
  | { readonly kind: 'until'; readonly event: string; readonly subject?: string; readonly within: number }
  | { readonly kind: 'layout'; readonly layout: LayoutName }
  | { readonly kind: 'light'; readonly names: readonly string[] }
  | Sight;

export type Step = Action & { readonly line: number };

export interface Beat {
  readonly caption: string;
  /** The sum of its `run N ticks` lines. */
  readonly ticks: number;
  readonly steps: Iterable<Step>;
}

export interface Lesson {
  readonly title: string;
  /** Its group in the menu. */
  readonly topic?: string;
  readonly layout?: LayoutName;
  readonly policy: string;
  readonly setup?: Partial<Setup>;
  /** The time of day at tick 0, in seconds since 1970. */
  readonly startTime: number;
  readonly beats: readonly Beat[];
}

/** In the order of the signals' numbers. */
export const SIGNAL_NAMES = ['term', 'stop', 'cont'];

export const MAX_RUN = 10_000_000;

/** The same words whether playing or recording, so that a recording gives the same events. */
export const NO_HOST_FILES = 'a lesson or recording cannot touch host files, or it would not replay elsewhere';
