// Writes a table's jobs as rows of cells, with only the columns that they need.

import { DEFAULT_PRIORITY } from '../abi/limits.js';
import type { Step } from '../abi/steps.js';
import { inUnits } from '../abi/time-scale.js';
import type { Job } from '../machine/jobs.js';
import type { Table } from './tables/table.js';

export const PRIORITY_HEADINGS = { low: 'priority (smaller wins)', high: 'priority (larger wins)' } as const;

interface SavedColumn {
  readonly heading: string;
  readonly isNeeded: boolean;
  cellOf(job: Job): string | number | undefined;
}

const stepText = (step: Step): string => `${step.kind} ${'ticks' in step ? inUnits(step.ticks, 1) : step.name}`;

/** The header, and then a row for each job. The name is the first cell. */
export function savedRows({ jobs, unit, best }: Table): string[][] {
  const optional = (heading: string, cellOf: SavedColumn['cellOf']): SavedColumn => ({
    heading,
    cellOf,
    isNeeded: jobs.some((job) => cellOf(job) !== undefined),
  });
  // The unit is spelled in ASCII, which every spreadsheet reads.
  const timed = (heading: string): string => (unit ? `${heading} (${unit.replace('µ', 'u')})` : heading);
  const hasArrivals = jobs.some(({ arrival }) => arrival > 0);
  const hasIo = jobs.some(({ ioEvery, ioTime }) => ioEvery > 0 || ioTime > 0);
  const all: SavedColumn[] = [
    { heading: 'name', cellOf: (job) => job.name, isNeeded: true },
    { heading: timed('arrival'), cellOf: (job) => job.arrival, isNeeded: hasArrivals },
    { heading: timed('burst'), cellOf: (job) => job.burst, isNeeded: jobs.some(({ steps }) => !steps) },
    {
      heading: best ? PRIORITY_HEADINGS[best] : 'priority',
      cellOf: (job) => job.priority,
      isNeeded: best !== undefined || jobs.some(({ priority }) => priority !== DEFAULT_PRIORITY),
    },
    optional('tickets', (job) => job.tickets),
    { heading: timed('io_every'), cellOf: (job) => job.ioEvery, isNeeded: hasIo },
    { heading: timed('io_time'), cellOf: (job) => job.ioTime, isNeeded: hasIo },
    optional(timed('period'), (job) => job.period),
    optional(timed(hasArrivals ? 'relative deadline' : 'deadline'), (job) => job.deadline),
    // A spreadsheet would take `0-3` for a date, so the CPUs are listed.
    optional('affinity', (job) => job.affinity?.join(' ')),
    optional('queue', (job) => job.queue),
    optional(timed('slice'), (job) => job.slice),
    optional(timed('steps'), (job) => job.steps?.map(stepText).join(' ')),
  ];
  const columns = all.filter(({ isNeeded }) => isNeeded);
  return [
    columns.map(({ heading }) => heading),
    ...jobs.map((job) => columns.map(({ cellOf }) => String(cellOf(job) ?? ''))),
  ];
}
