import type { LayoutName, Lesson } from '../../lessons/lesson.js';
import type { Session } from '../../machine/session.js';
import type { Source } from '../playback/source.js';

export const DEFAULT_TICK_MS = 100;

/** How far one press of a step key goes. */
export const STEP_SIZES = ['tick', 'decision'] as const;
export type StepSize = (typeof STEP_SIZES)[number];

/** What a dashboard shows. */
export interface Scenario {
  /** Not yet booted. */
  readonly session: Source;
  /** They race the session, and have not booted either. */
  readonly rivals?: readonly Session[];
  readonly diskLabel: string;
  readonly paused: boolean;
  readonly lesson?: Lesson;
  readonly layout?: LayoutName;
  readonly notice?: string;
}

export interface MenuEntry {
  readonly topic: string;
  readonly name: string;
  readonly title: string;
  readonly isLesson?: boolean;
  /** Nothing leads back to the machine that the lecturer started with. */
  scenario(): Scenario | undefined;
}
