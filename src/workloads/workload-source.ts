// Finds the table that a workload was made from, so that a running workload can be edited and saved.

import type { Job, Workload } from '../machine/jobs.js';
import { MAX_CPUS } from '../sched/settings/setup.js';
import { weightAt } from '../sched/task.js';
import type { Table } from './tables/table.js';
import { workloadOf } from './workload.js';

export interface WorkloadSource {
  readonly table: Table;
  /** The end that the user asked for, in the table's unit. */
  readonly until: number | undefined;
}

const sources = new WeakMap<Workload, WorkloadSource>();

export function withSource(workload: Workload, source: WorkloadSource): Workload {
  sources.set(workload, source);
  return workload;
}

export const sourceOf = (workload: Workload): WorkloadSource => sources.get(workload) ?? rebuiltSource(workload);

/** Converts the ticks back. The name of the unit is not known, and a slice stays rounded to whole ticks. */
function rebuiltSource({ name, jobs, conventions, until }: Workload): WorkloadSource {
  const { ticksAUnit, best, topPriority } = conventions;
  const inUnit = (ticks: number | undefined): number | undefined => ticks && ticks / ticksAUnit;
  const hasDerivedTickets =
    best === 'high' && jobs.every((job) => job.tickets === weightAt(topPriority - job.priority));
  const asWritten = (job: Job): Job => ({
    ...job,
    arrival: job.arrival / ticksAUnit,
    burst: job.burst / ticksAUnit,
    ioEvery: job.ioEvery / ticksAUnit,
    ioTime: job.ioTime / ticksAUnit,
    period: inUnit(job.period),
    deadline: inUnit(job.deadline),
    slice: inUnit(job.slice),
    steps: job.steps?.map((step) => ('ticks' in step ? { ...step, ticks: step.ticks / ticksAUnit } : step)),
    tickets: hasDerivedTickets ? undefined : job.tickets,
  });
  const table = { name, jobs: jobs.map(asWritten), best: best === 'high' ? best : undefined, warnings: [] };
  const byDefault = workloadOf(table, { setup: { cpus: MAX_CPUS } });
  const isDefaultEnd = inUnit(until) === (byDefault.until && byDefault.until / byDefault.conventions.ticksAUnit);
  return { table, until: isDefaultEnd ? undefined : inUnit(until) };
}
