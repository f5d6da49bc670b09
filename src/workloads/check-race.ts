// Checks that runs can be raced side by side. They share one clock, whose tick must divide all their times and costs.
// Some policies choose again in every tick, so a shorter tick could change their schedule. Such a race is refused.

import type { Watchdog } from '../abi/ports.js';
import type { Workload } from '../machine/jobs.js';
import type { Contender, Problem } from './problem.js';
import { runTable } from './run.js';
import { withCommonTick } from './schedule.js';
import { WorkloadError, whyUnsuitable, workloadOf } from './workload.js';

const isSameRow = (row: Int16Array, other: Int16Array | undefined): boolean =>
  row.length === other?.length && row.every((job, tick) => job === other[tick]);

/** Returns the workload that all the contenders run. Throws a WorkloadError if one cannot run it as it would alone. */
export function checkRace(
  { table, until }: Pick<Problem, 'table' | 'until'>,
  contenders: readonly Contender[],
  watchdog?: Watchdog,
): Workload {
  const ownTicks = contenders.map((contender, index) => {
    try {
      const objection = whyUnsuitable(table, contender.spec);
      if (objection) throw new WorkloadError(objection);
      return workloadOf(table, { ...contender, until }).conventions.ticksAUnit;
    } catch (error) {
      const isRivalsFault = index > 0 && error instanceof WorkloadError;
      throw isRivalsFault ? new WorkloadError(`the rival ${contender.title} cannot run: ${error.message}`) : error;
    }
  });
  const shared = workloadOf(table, { ...contenders[0], until, rivals: contenders });
  const { ticksAUnit } = shared.conventions;
  for (const contender of contenders.filter((_, index) => ownTicks[index] !== ticksAUnit)) {
    const runs = [[], contenders].map((rivals) => runTable(table, { ...contender, until, rivals }, watchdog));
    const [alone = [], raced = []] = withCommonTick(runs).map(({ cpus }) => cpus);
    if (!alone.every((row, cpu) => isSameRow(row, raced[cpu])))
      throw new WorkloadError(
        `a rival needs ticks of ${1 / ticksAUnit}, which would change the schedule under ${contender.spec.type.name}; use whole times, or compare with pennos-sched`,
      );
  }
  return shared;
}
