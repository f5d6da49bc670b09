// Decides whether a workload meets all its deadlines, also those after the end of its run. It claims only what is proved.

import type { Watchdog } from '../../abi/ports.js';
import type { Miss } from '../figures/meter.js';
import { lengthOf } from '../schedule.js';
import { finish, type InSteps, type Problem, type Simulation, simulateInSteps } from '../simulate.js';
import { hyperperiodOf, isPeriodic, latestArrivalOf, releasesPerTick, usesLocks, WorkloadError } from '../workload.js';
import { type Analysis, analyse } from './analyse.js';
import { repeats } from './repetition.js';

/** The search for a later miss goes no further than this, so that it takes well under a second. */
const SEARCH_LIMIT = { ticks: 500_000, releases: 50_000 };

export interface Verdict {
  /** Whether every deadline is met, for ever. It is undefined if neither answer is proved. */
  readonly isSchedulable: boolean | undefined;
  readonly proof: Analysis['test'] | 'a miss' | 'repetition' | 'completion' | undefined;
  /** The first miss may come after the end of the run. */
  readonly firstMiss: Miss | undefined;
  /** How far the schedule was simulated, in the table's unit. */
  readonly checkedUntil: number;
  /** The schedulability test, if the table is periodic and one applies. */
  readonly analysis: Analysis | undefined;
}

/** `run` is the workload's own run, if it is at hand. */
export function verdictOn(problem: Problem, run?: Simulation, watchdog?: Watchdog): Verdict {
  return finish(verdictInSteps(problem, run, watchdog));
}

export function* verdictInSteps(
  problem: Problem,
  run?: Simulation,
  watchdog?: Watchdog,
  ticksPerStep?: number,
): InSteps<Verdict> {
  const analysis = isPeriodic(problem.workload.jobs) ? analyse(problem) : undefined;
  const isSettled = analysis?.proves === 'schedulable' || run?.missList?.length || (run && allAreDone(problem, run));
  const seen = isSettled ? run : yield* lookFurther(problem, analysis, run, watchdog, ticksPerStep);
  const [firstMiss] = seen?.missList ?? [];
  const facts = { firstMiss, analysis, checkedUntil: seen ? (lengthOf(seen) - lagOf(problem)) / seen.ticksAUnit : 0 };
  if (analysis?.proves === 'unschedulable') return { ...facts, isSchedulable: false, proof: analysis.test };
  if (firstMiss) return { ...facts, isSchedulable: false, proof: 'a miss' };
  if (analysis?.proves === 'schedulable') return { ...facts, isSchedulable: true, proof: analysis.test };
  if (seen && allAreDone(problem, seen)) return { ...facts, isSchedulable: true, proof: 'completion' };
  if (seen && isPeriodic(problem.workload.jobs) && repeats(problem, seen))
    return { ...facts, isSchedulable: true, proof: 'repetition' };
  return { ...facts, isSchedulable: undefined, proof: undefined };
}

/** A job that ends by asking for a lock is judged a tick after its deadline. */
const lagOf = ({ workload }: Problem): number => (usesLocks(workload.jobs) ? 1 : 0);

/** Whether no job with a deadline is left, or still to come. */
const allAreDone = ({ workload: { jobs } }: Problem, { taskResults }: Simulation): boolean =>
  !isPeriodic(jobs) && jobs.every(({ deadline }, index) => !deadline || taskResults[index]?.completed === 1);

/** Simulates from the start again, up to the first miss or to where one is no longer expected. */
function* lookFurther(
  problem: Problem,
  analysis: Analysis | undefined,
  run: Simulation | undefined,
  watchdog: Watchdog | undefined,
  ticksPerStep: number | undefined,
): InSteps<Simulation | undefined> {
  const { jobs } = problem.workload;
  const lastDeadline = jobs.reduce((last, { arrival, deadline = 0 }) => Math.max(last, arrival + deadline), 0);
  const usual = Math.max(lastDeadline + 1, isPeriodic(jobs) ? latestArrivalOf(jobs) + 2 * hyperperiodOf(jobs) : 0);
  const wanted = analysis?.proves === 'unschedulable' ? Infinity : usual + lagOf(problem);
  const until = Math.floor(Math.min(wanted, SEARCH_LIMIT.ticks, SEARCH_LIMIT.releases / releasesPerTick(jobs)));
  if (run && lengthOf(run) >= until) return run;
  try {
    return yield* simulateInSteps(
      { ...problem, workload: { ...problem.workload, until } },
      { watchdog, stopsAtMiss: true, ticksPerStep },
    );
  } catch (error) {
    // A loaded policy may fail after the end of the run that was asked for. That run still stands.
    if (error instanceof WorkloadError) return run;
    throw error;
  }
}
