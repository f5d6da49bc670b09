// A table of jobs as the reader hands it over, and what the user can tell the reader.

import type { Job } from '../../machine/jobs.js';
import type { PriorityEnd } from '../../sched/settings/conventions.js';
import type { Spec } from '../../sched/settings/spec.js';

export interface Table {
  readonly name?: string;
  /** The jobs' times are in the table's unit. */
  readonly jobs: readonly Job[];
  readonly unit?: string;
  /** Which end of the priorities the table calls the highest, if it says. */
  readonly best?: PriorityEnd;
  /** The lines and cells that were not used, or that may mean something else. */
  readonly warnings: readonly string[];
  readonly assumptions?: readonly Assumption[];
}

/** Something that the table leaves open. The text says what was chosen, and how to choose otherwise. */
export interface Assumption {
  readonly about: 'columns' | 'steps' | 'arrival' | 'deadline' | 'priority';
  readonly text: string;
}

/** A deadline is a length of time after the job's release, or a time on the clock. */
export const DEADLINE_KINDS = ['relative', 'absolute'] as const;

export const COLUMNS = [
  'name',
  'arrival',
  'burst',
  'priority',
  'tickets',
  'io_every',
  'io_start',
  'io_time',
  'steps',
  'period',
  'deadline',
  'affinity',
  'queue',
  'slice',
  'io',
] as const;
export type Column = (typeof COLUMNS)[number];

/** What each column holds, from left to right. A column that is `undefined` is skipped. */
export type Columns = readonly (Column | undefined)[];

/** Whatever is given here overrules the table's headings. */
export interface ReadOptions {
  readonly columns?: Columns;
  readonly deadlines?: (typeof DEADLINE_KINDS)[number];
}

/** The assumptions that matter under these policies. Which priority wins matters only to one that leaves `best` open. */
export function assumptionsUnder({ assumptions = [] }: Table, specs: readonly Spec[]): Assumption[] {
  const leavesBestOpen = specs.some(({ values, given }) => 'best' in values && !given.has('best'));
  return assumptions.filter(({ about }) => about !== 'priority' || leavesBestOpen);
}
