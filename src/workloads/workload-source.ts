// Remembers the table that each workload was made from, so that a running workload can be edited and saved.

import type { Workload } from '../machine/jobs.js';
import type { Table } from './tables/table.js';

interface WorkloadSource {
  readonly table: Table;
  /** The end that the user asked for, in the table's unit. */
  readonly until: number | undefined;
}

const sources = new WeakMap<Workload, WorkloadSource>();

export function withSource(workload: Workload, source: WorkloadSource): Workload {
  sources.set(workload, source);
  return workload;
}

export const sourceOf = (workload: Workload): WorkloadSource | undefined => sources.get(workload);
