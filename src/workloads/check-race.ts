// Checks that policies can be raced side by side. They share one clock, whose tick must divide all their times.
// Some policies choose again in every tick, so a shorter tick could change their schedule. Such a race is refused.

import type { Watchdog } from '../abi/ports.js';
import type { Spec } from '../sched/settings/spec.js';
import { runTable } from './run.js';
import { withCommonTick } from './schedule.js';
import type { Table } from './tables/table.js';
import { type RunOptions, WorkloadError, workloadOf } from './workload.js';

const isSameRow = (row: Int16Array, other: Int16Array | undefined): boolean =>
  row.length === other?.length && row.every((job, tick) => job === other[tick]);

export function checkRace(table: Table, specs: readonly Spec[], options: RunOptions, watchdog?: Watchdog): void {
  const tickLength = (rivals: readonly Spec[]): number =>
    1 / workloadOf(table, { ...options, rivals }).conventions.ticksAUnit;
  const sharedTick = tickLength(specs);
  for (const spec of specs.filter((each) => tickLength([each]) !== sharedTick)) {
    const runs = [[], specs].map((rivals) => runTable(table, { ...options, text: spec.text, spec, rivals }, watchdog));
    const [alone = [], raced = []] = withCommonTick(runs).map(({ cpus }) => cpus);
    if (!alone.every((row, cpu) => isSameRow(row, raced[cpu])))
      throw new WorkloadError(
        `a rival needs ticks of ${sharedTick}, which would change the schedule under ${spec.type.name}; use whole times, or compare with pennos-sched`,
      );
  }
}
