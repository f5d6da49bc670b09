// The types of a lesson. A lesson is a list of beats, and a beat is a caption with the steps that one PgDn plays.
import type { Input } from '../machine/inputs.js';
import type { Setup } from '../sched/settings/setup.js';

export const LESSON_FORMAT = 1;

export const PANE_NAMES = ['shell', 'processes', 'scheduler', 'fat', 'timeline'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

export const LAYOUT_NAMES = ['overview', 'cpu', 'disk', 'states', 'descriptors'] as const;
export type LayoutName = (typeof LAYOUT_NAMES)[number];

export type PaneRequest =
  | { readonly kind: 'show' | 'zoom'; readonly pane: PaneName }
  /** The target is a PID or the path of a file. */
  | { readonly kind: 'inspect'; readonly target: string }
  | { readonly kind: 'block'; readonly block: number };

/** What a lesson has asked of the screen so far. */
export interface ScreenRequest {
  readonly paneRequest?: PaneRequest;
  readonly layout?: LayoutName;
  /** True if the class is to be asked which process the scheduler chose in the last tick. */
  readonly asksQuestion?: boolean;
  /** The PIDs, process names and paths to highlight during this beat. */
  readonly highlighted: readonly string[];
}

export type Action =
  | { readonly kind: 'input'; readonly input: Input }
  | { readonly kind: 'run'; readonly ticks: number }
  | { readonly kind: 'ask' }
  | { readonly kind: 'until'; readonly event: string; readonly pidOrName?: string; readonly within: number }
  | { readonly kind: 'layout'; readonly layout: LayoutName }
  | { readonly kind: 'light'; readonly names: readonly string[] }
  | PaneRequest;

export type Step = Action & { readonly line: number };

export interface Beat {
  readonly caption: string;
  /** The total of the beat's `run N ticks` lines. */
  readonly ticks: number;
  readonly steps: Iterable<Step>;
}

export interface Lesson {
  readonly title: string;
  /** The heading that the lesson is listed under in the menu. */
  readonly topic?: string;
  readonly layout?: LayoutName;
  readonly policy: string;
  readonly setup?: Partial<Setup>;
  /** The time of day at tick 0, in seconds since 1970. */
  readonly startTime: number;
  readonly beats: readonly Beat[];
  /** The text that the lesson was read from. */
  readonly text: string;
}

/** The index of each name is the signal's number. */
export const SIGNAL_NAMES = ['term', 'stop', 'cont'];

export const MAX_RUN = 10_000_000;

/** Playing and recording must use the same message, so that a recording replays with the same events. */
export const NO_HOST_FILES = 'a lesson or recording cannot touch host files, or it would not replay elsewhere';
