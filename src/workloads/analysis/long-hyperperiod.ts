// Refuses a table whose hyperperiod is too long to run, unless a schedulability test can give the verdict.

import type { Spec } from '../../sched/settings/spec.js';
import type { Table } from '../tables/table.js';
import { isPeriodic, isShortened, type RunOptions, WorkloadError, workloadOf } from '../workload.js';
import { hasTest } from './analyse.js';

/** Call this only if the user has set no end for the run. */
export function checkHyperperiod(table: Table, specs: readonly Spec[], options: RunOptions): void {
  if (!isPeriodic(table.jobs) || specs.some(hasTest)) return;
  if (specs.some((spec) => isShortened(workloadOf(table, { ...options, spec }))))
    throw new WorkloadError(
      'the hyperperiod is too long to run; end the run with --until, or get a verdict with --policy rm or edf',
    );
}
