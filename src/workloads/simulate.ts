// Runs a workload on the real kernel, and computes its figures from the kernel's events.

import type { Watchdog } from '../abi/ports.js';
import { Bus, type Listener } from '../events/bus.js';
import { Kernel } from '../kernel/kernel.js';
import { startWorkload, type Workload } from '../machine/jobs.js';
import { noHostFiles } from '../machine/no-host-files.js';
import type { Setup } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec, type Spec } from '../sched/settings/spec.js';
import { type LockFigures, LockMeter } from './figures/lock-meter.js';
import { type Figures, Meter } from './figures/meter.js';
import { MAX_TICKS, usesLocks } from './workload.js';

/** Everything that determines a schedule. */
export interface Problem {
  readonly workload: Workload;
  readonly spec: Spec;
  readonly setup: Setup;
}

export interface Simulation extends Figures, LockFigures {
  /** The run was stopped early, by a missed deadline or by the limit on ticks. */
  readonly wasStopped: boolean;
}

interface Options {
  readonly watchdog?: Watchdog;
  readonly listener?: Listener;
  readonly stopsAtMiss?: boolean;
}

export function simulate({ workload, spec, setup }: Problem, { watchdog, listener, stopsAtMiss }: Options): Simulation {
  const bus = new Bus();
  const meter = new Meter(workload, setup.cpus);
  bus.subscribe(meter.listen);
  const locks = usesLocks(workload.jobs) ? new LockMeter(workload) : undefined;
  if (locks) bus.subscribe(locks.listen);
  if (listener) bus.subscribe(listener);
  const kernel = new Kernel({
    bus,
    policy: parseSpec(DEFAULT_POLICY),
    terminal: 'plain',
    host: noHostFiles('a workload has no files'),
    watchdog,
    announcesChoices: listener !== undefined,
  });
  startWorkload(kernel, workload, { spec, setup });
  const { until } = workload;
  const hasWorkLeft = (): boolean =>
    until === undefined ? meter.unfinished > (locks?.waiting ?? 0) : bus.tick < until;
  kernel.runWhile(() => hasWorkLeft() && bus.tick < MAX_TICKS && !(stopsAtMiss && meter.hasMiss));
  const end = until === undefined ? meter.endBefore(bus.tick) : bus.tick;
  const locking = locks?.figures(end) ?? { lockSpans: undefined, deadlocks: [], stuck: [] };
  // A run without a set end stops when no job can run, so the jobs still waiting then would wait for ever.
  const neverEnding = until === undefined ? locking.stuck.map(({ job }) => job) : locks?.deadlocked;
  return { ...meter.figures(end, new Set(neverEnding)), ...locking, wasStopped: hasWorkLeft() };
}
