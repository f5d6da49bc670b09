// A hyperperiod that is too long gets a short run instead. That is worth a report only if a test can give the verdict.

import type { Spec } from '../../sched/settings/spec.js';
import type { Table } from '../tables/table.js';
import { type Conditions, isPeriodic, isShortened, WorkloadError, workloadOf } from '../workload.js';
import { hasTest } from './analyse.js';

/** For a table whose end the user has not set. Throws if its run would be shortened, and no policy has a test. */
export function checkHyperperiod(table: Table, specs: readonly Spec[], conditions: Conditions): void {
  if (!isPeriodic(table.jobs) || specs.some(hasTest)) return;
  if (specs.some((spec) => isShortened(workloadOf(table, { ...conditions, spec }))))
    throw new WorkloadError(
      'the hyperperiod is too long to run; end the run with --until, or get a verdict with --policy rm or edf',
    );
}
