// Describes what a dashboard is started with: the machine to show, the menu of lessons and examples, and options.
import type { LayoutName, Lesson } from '../../lessons/lesson.js';
import type { Session } from '../../machine/session.js';
import type { Problem } from '../../workloads/problem.js';
import type { Look } from '../draw/theme.js';
import type { PlaybackOptions } from '../playback/playback.js';
import type { Source } from '../playback/source.js';

export const DEFAULT_TICK_MS = 100;

/** How far one press of a step key goes. */
export const STEP_SIZES = ['tick', 'decision'] as const;
export type StepSize = (typeof STEP_SIZES)[number];

/** What a dashboard shows. */
export interface Scenario {
  /** The dashboard boots the session, so it must not have been booted yet. */
  readonly session: Source;
  /** Machines that run the same workload with other settings, side by side. They are not booted yet either. */
  readonly rivals?: readonly Session[];
  /** The table and settings that the machines run, if they were made from a table. */
  readonly problem?: Problem;
  readonly diskLabel: string;
  readonly paused: boolean;
  readonly lesson?: Lesson;
  readonly layout?: LayoutName;
  readonly notice?: string;
  /** Set in a page, if the disk is an image of the user's. No link can hold that. */
  readonly imageName?: string;
  /** Set in a page, if this is what `--web` made it open on. The empty link then opens it again. */
  readonly isPagesOwn?: boolean;
}

export interface MenuEntry {
  readonly topic: string;
  readonly name: string;
  readonly title: string;
  readonly isLesson?: boolean;
  /** Returns undefined for the entry that leads back to the main dashboard. */
  scenario(): Scenario | undefined;
}

export interface DashboardOptions extends Scenario, PlaybackOptions {
  readonly look: Look;
  menu(): readonly MenuEntry[];
  /** The number of steps in which a lesson's long run is animated. */
  readonly stepsPerRun?: number;
  /** By default, the size of a step depends on the workload. */
  readonly step?: StepSize;
}

/** Returns -1 for a lesson that is not built in. */
export const menuIndexOf = (menu: readonly MenuEntry[], lesson: Lesson | undefined): number =>
  menu.findIndex(({ isLesson, title }) => isLesson && title === lesson?.title);
