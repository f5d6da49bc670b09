// Defines what flags and links can ask for, and the checks that the two share.
import { messageOf } from '../abi/system-error.js';
import type { LayoutName } from '../lessons/lesson.js';
import type { SetupOptions } from '../machine/requested-settings.js';
import { MAX_RIVALS } from '../workloads/problem.js';
import type { ReadOptions } from '../workloads/tables/table.js';

export interface Request extends SetupOptions, ReadOptions {
  /** The lesson's name, as the user gave it. */
  readonly lesson?: string;
  /** The table's name, as the user gave it. */
  readonly workload?: string;
  readonly policy?: string;
  readonly versus?: readonly string[];
  readonly until?: number;
  readonly layout?: LayoutName;
  readonly paused?: boolean;
  /** Where the run is logged. A log is of one run, so it leaves out a table's rivals. */
  readonly log?: string;
}

/** The request itself is wrong, whatever the files that it names may hold. */
export class UsageError extends Error {}

export function checkRequest({ lesson, workload, policy, versus, until, columns, deadlines }: Request): void {
  for (const [flag, value] of Object.entries({ columns, deadlines, until, versus }))
    if (value && workload === undefined) throw new UsageError(`--${flag} needs a --workload`);
  if (versus && versus.length > MAX_RIVALS)
    throw new UsageError(`a race has at most ${MAX_RIVALS} --versus; pennos-sched compares any number`);
  if (lesson && policy) throw new UsageError('a lesson names its own policy; leave out --policy');
}

/** Runs the check, and reports any failure as wrong usage. */
export function checkedUsage<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
