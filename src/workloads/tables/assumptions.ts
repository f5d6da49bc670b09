// States what a table left open, each thing once, with the way to choose otherwise.

import { printable } from '../../abi/text.js';
import type { Job } from '../../machine/jobs.js';
import type { PriorityEnd } from '../../sched/settings/conventions.js';
import { isPlainHeading } from './headings.js';
import type { Assumption, Columns, ReadOptions } from './table.js';

/** What was read. `deadlines` and `best` are set if the table or the user has said. */
interface Reading extends Pick<ReadOptions, 'deadlines'> {
  readonly jobs: readonly Job[];
  readonly columns: Columns;
  /** Empty if the user has said what the columns are. */
  readonly headings: readonly string[];
  readonly best: PriorityEnd | undefined;
  readonly aboutSteps: string | undefined;
}

export function assumptionsOf({ jobs, columns, headings, deadlines, best, aboutSteps }: Reading): Assumption[] {
  const guesses = headings.flatMap((heading, at) =>
    columns[at] && !isPlainHeading(heading) ? `${printable(heading.slice(0, 40))} as the ${columns[at]}` : [],
  );
  // For a job that arrives at 0, both kinds of deadline are the same.
  const doesKindMatter = jobs.some(({ arrival, deadline }) => arrival > 0 && deadline !== undefined);
  const doPrioritiesDiffer = jobs.some(({ priority }) => priority !== jobs[0]?.priority);
  const candidates: [Assumption['about'], string | false | undefined][] = [
    ['columns', guesses.length > 0 && `The table is read with ${guesses.join(', ')}; --columns can say otherwise.`],
    ['steps', aboutSteps],
    ['arrival', !columns.includes('arrival') && 'Every job arrives at 0; --columns can name a column of arrivals.'],
    [
      'deadline',
      !deadlines && doesKindMatter && 'Deadlines count from each release; --deadlines absolute counts them from 0.',
    ],
    [
      'priority',
      !best && doPrioritiesDiffer && 'The lowest priority number wins; best=high in the policy turns that round.',
    ],
  ];
  return candidates.flatMap(([about, text]) => (text ? { about, text } : []));
}
