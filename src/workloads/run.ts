// Runs a workload on the real kernel, and measures it from the bus.

import type { Protocol } from '../abi/locks.js';
import type { Watchdog } from '../abi/ports.js';
import type { Listener } from '../events/bus.js';
import { Bus } from '../events/bus.js';
import { Kernel } from '../kernel/kernel.js';
import type { Job } from '../machine/jobs.js';
import { startWorkload } from '../machine/jobs.js';
import { noHostFiles } from '../machine/no-host-files.js';
import type { End } from '../sched/conventions.js';
import { changedSetup, USUAL_SETUP } from '../sched/setup.js';
import type { Spec } from '../sched/spec.js';
import { bestEndOf, DEFAULT_POLICY, parseSpec } from '../sched/spec.js';
import type { Choice } from './choose-policies.js';
import type { LockFigures } from './lock-meter.js';
import { LockMeter } from './lock-meter.js';
import type { Figures } from './meter.js';
import { Meter } from './meter.js';
import type { Table } from './tables/table.js';
import type { Conditions } from './workload.js';
import { MAX_TICKS, TOO_LONG, usesLocks, WorkloadError, workloadOf } from './workload.js';

export interface Run extends Figures, LockFigures {
  readonly protocol: Protocol;
  /** As the user wrote it. */
  readonly policy: string;
  readonly spec: Spec;
  /** Which end of the priorities won, under a policy that lets one choose. */
  readonly best: End | undefined;
  readonly unit: string | undefined;
  /** The table's jobs, in its own unit. */
  readonly tasks: readonly Job[];
}

/** `listener` hears the whole run. */
export function runTable(table: Table, conditions: Choice & Conditions, watchdog?: Watchdog, listener?: Listener): Run {
  const { text: policy, spec } = conditions;
  const workload = workloadOf(table, conditions);
  const setup = changedSetup(USUAL_SETUP, conditions.setup ?? {});
  const bus = new Bus();
  const meter = new Meter(workload, setup.cpus);
  bus.subscribe(meter.listen);
  const locks = usesLocks(workload.jobs) ? new LockMeter(workload) : undefined;
  if (locks) bus.subscribe(locks.listen);
  if (listener) bus.subscribe(listener);
  const host = noHostFiles('a workload has no files');
  const kernel = new Kernel({
    bus,
    policy: parseSpec(DEFAULT_POLICY),
    terminal: 'plain',
    host,
    watchdog,
    announcesChoices: listener !== undefined,
  });
  startWorkload(kernel, workload, { spec, setup });
  const goesOn = (): boolean =>
    workload.until === undefined ? meter.unfinished > (locks?.waiting ?? 0) : bus.tick < workload.until;
  kernel.runWhile(() => goesOn() && bus.tick < MAX_TICKS);
  if (goesOn()) throw new WorkloadError(`under ${policy}, ${TOO_LONG}`);
  const best = 'best' in spec.values ? bestEndOf(spec, workload.conventions) : undefined;
  const end = workload.until ?? meter.endBefore(bus.tick);
  const locking = locks?.figures(end) ?? { locking: undefined, deadlocks: [], stuck: [] };
  return {
    policy,
    spec,
    best,
    protocol: setup.locks,
    unit: table.unit,
    tasks: table.jobs,
    ...meter.figures(end),
    ...locking,
  };
}
