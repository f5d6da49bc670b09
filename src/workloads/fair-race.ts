// A race runs on one clock, whose tick must divide every policy's times. Some policies choose anew in each tick,
// so a rival's finer tick would give them another schedule than they have alone.

import type { Watchdog } from '../abi/ports.js';
import type { Spec } from '../sched/settings/spec.js';
import { runTable } from './run.js';
import { onOneClock } from './schedule.js';
import type { Table } from './tables/table.js';
import { type Conditions, WorkloadError, workloadOf } from './workload.js';

const isSame = (row: Int16Array, other: Int16Array | undefined): boolean =>
  row.length === other?.length && row.every((job, tick) => job === other[tick]);

export function checkRace(table: Table, specs: readonly Spec[], conditions: Conditions, watchdog?: Watchdog): void {
  const tickOf = (rivals: readonly Spec[]): number =>
    1 / workloadOf(table, { ...conditions, rivals }).conventions.ticksAUnit;
  const shared = tickOf(specs);
  for (const spec of specs.filter((each) => tickOf([each]) !== shared)) {
    const runs = [[], specs].map((rivals) =>
      runTable(table, { ...conditions, text: spec.text, spec, rivals }, watchdog),
    );
    const [alone = [], raced = []] = onOneClock(runs).map(({ cpus }) => cpus);
    if (!alone.every((row, cpu) => isSame(row, raced[cpu])))
      throw new WorkloadError(
        `a rival needs ticks of ${shared}, which would change the schedule under ${spec.type.name}; use whole times, or compare with pennos-sched`,
      );
  }
}
