// Runs one of a problem's contenders in short steps. If the run is refused, it finds the cell or setting at fault.

import type { Watchdog } from '../../abi/ports.js';
import { SpecError } from '../../sched/settings/spec.js';
import { checkHyperperiod } from '../analysis/long-hyperperiod.js';
import { adviceFor } from '../choose-policies.js';
import type { Contender, Problem } from '../problem.js';
import { type Run, runTableInSteps } from '../run.js';
import type { InSteps } from '../simulate.js';
import { WorkloadError, whyUnsuitable } from '../workload.js';
import type { Draft, Place } from './draft.js';
import { type Fault, reworded } from './fault.js';
import { FIRST_LINE } from './read-rows.js';

/** Some policies look at every job in every tick, so a step has fewer ticks if there are many jobs. */
const ticksPerStep = (jobs: number, cpus: number): number => Math.ceil(Math.min(4000, 100_000 / jobs) / cpus);

/** `key` is the setting that names this contender. */
export function* runContender(
  draft: Draft,
  { table, until }: Problem,
  { text, spec, setup }: Contender,
  key: string,
  watchdog: Watchdog | undefined,
): InSteps<Run | Fault> {
  const reason = whyUnsuitable(table, spec);
  if (reason) return { place: { setting: key }, cause: reworded(`${reason}; ${adviceFor(spec)}`) };
  try {
    if (until === undefined) checkHyperperiod(table, [spec], { setup });
    const options = { text, spec, setup, until, ticksPerStep: ticksPerStep(table.jobs.length, setup.cpus ?? 1) };
    return yield* runTableInSteps(table, options, watchdog);
  } catch (error) {
    if (!(error instanceof WorkloadError || error instanceof SpecError)) throw error;
    return { place: placeOf(error.message, draft, key), cause: reworded(error.message) };
  }
}

/** Finds what a run's refusal is about. One that is about a job starts with the job's line. */
function placeOf(message: string, { columns }: Draft, key: string): Place {
  if (message.includes('--until')) return { setting: 'until' };
  const line = /^line (\d+): /.exec(message)?.[1];
  if (line === undefined || key !== 'policy') return { setting: key };
  const kinds = /affinity|CPU/.test(message) ? (['affinity'] as const) : (['burst', 'steps'] as const);
  const column = Math.max(...kinds.map((kind) => columns.indexOf(kind)));
  return { row: Number(line) - FIRST_LINE, column };
}
