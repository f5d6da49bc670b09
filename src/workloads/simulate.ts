// Runs a workload on the real kernel, and computes its figures from the kernel's events.

import type { Watchdog } from '../abi/ports.js';
import { Bus, type Listener } from '../events/bus.js';
import { Kernel } from '../kernel/kernel.js';
import { lifetimeOf, startWorkload, type Workload } from '../machine/jobs.js';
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
  /** The simulation pauses after this many ticks, so that a screen can answer keys. By default it runs straight on. */
  readonly ticksPerStep?: number;
}

/** Long work that pauses now and then. At each pause it yields how much of it is done, from 0 to 1. */
export type InSteps<Result> = Generator<number, Result, void>;

/** Takes all the steps at once. */
export function finish<Result>(steps: InSteps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function* simulateInSteps({ workload, spec, setup }: Problem, options: Options): InSteps<Simulation> {
  const { watchdog, listener, stopsAtMiss, ticksPerStep = Infinity } = options;
  // With thousands of jobs, each part of the preparation is long enough to be a step of its own.
  yield 0;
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
  yield 0;
  startWorkload(kernel, workload, { spec, setup });
  const { until } = workload;
  const hasWorkLeft = (): boolean =>
    until === undefined ? meter.unfinished > (locks?.waiting ?? 0) : bus.tick < until;
  const goesOn = (): boolean => hasWorkLeft() && bus.tick < MAX_TICKS && !(stopsAtMiss && meter.hasMiss);
  const likelyEnd = until ?? earliestEnd(workload, setup);
  do {
    yield Math.min(1, bus.tick / likelyEnd);
    kernel.runWhile(goesOn, bus.tick + ticksPerStep);
  } while (goesOn() && kernel.halted === undefined);
  yield 1;
  const end = until === undefined ? meter.endBefore(bus.tick) : bus.tick;
  const locking = locks?.figures(end) ?? { lockSpans: undefined, deadlocks: [], stuck: [] };
  // A run without a set end stops when no job can run, so the jobs still waiting then would wait for ever.
  const neverEnding = until === undefined ? locking.stuck.map(({ job }) => job) : locks?.deadlocked;
  return { ...meter.figures(end, new Set(neverEnding)), ...locking, wasStopped: hasWorkLeft() };
}

/** No schedule ends before every job has had its time, or before the CPUs have done all the work. */
function earliestEnd({ jobs }: Workload, { cpus }: Setup): number {
  const work = jobs.reduce((sum, { burst }) => sum + burst, 0);
  return jobs.reduce((end, job) => Math.max(end, job.arrival + lifetimeOf(job)), Math.max(1, work / cpus));
}
