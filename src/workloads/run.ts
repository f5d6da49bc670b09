// Runs a table of jobs under one policy, and gathers everything that the reports need.

import type { Protocol } from '../abi/locks.js';
import type { Watchdog } from '../abi/ports.js';
import type { Listener } from '../events/bus.js';
import type { Job } from '../machine/jobs.js';
import type { PriorityEnd } from '../sched/settings/conventions.js';
import { changedSetup, DEFAULT_SETUP } from '../sched/settings/setup.js';
import { bestEndOf, type Spec } from '../sched/settings/spec.js';
import { type Verdict, verdictInSteps, verdictOn } from './analysis/verdict.js';
import type { PolicyChoice } from './choose-policies.js';
import type { LockSpan } from './figures/lock-meter.js';
import type { Miss } from './figures/meter.js';
import type { JobResult } from './figures/task-record.js';
import { finish, type InSteps, type Simulation, simulateInSteps } from './simulate.js';
import type { Table } from './tables/table.js';
import { hasDeadlines, isShortened, type RunOptions, TOO_LONG, WorkloadError, workloadOf } from './workload.js';

export interface Run extends Simulation, Pick<PolicyChoice, 'title' | 'point'> {
  readonly protocol: Protocol;
  /** The policy as the user typed it. */
  readonly policy: string;
  readonly spec: Spec;
  /** Whether the lowest or the highest priority number won, if the policy has that setting. */
  readonly best: PriorityEnd | undefined;
  readonly unit: string | undefined;
  /** The table's jobs, in its own unit. */
  readonly tasks: readonly Job[];
  /** The user set no end, and the hyperperiod was too long to run. */
  readonly isShortened: boolean;
  /** Whether the deadlines are met, if there are any. It is computed when first read, since it may need a longer run. */
  readonly verdict: Verdict | undefined;
  /** These three are `jobResults`, `missList` and `lockSpans` as arrays. They are built anew each time they are read. */
  readonly jobs: readonly JobResult[];
  readonly misses: readonly Miss[] | undefined;
  readonly locking: readonly LockSpan[] | undefined;
}

/** The listener receives every event of the run. */
export function runTable(
  table: Table,
  options: PolicyChoice & RunOptions,
  watchdog?: Watchdog,
  listener?: Listener,
): Run {
  return finish(runTableInSteps(table, options, watchdog, listener));
}

/** The same run, with a pause after every `ticksPerStep` ticks. If that is set, the verdict is worked out in steps too. */
export function* runTableInSteps(
  table: Table,
  options: PolicyChoice & RunOptions & { readonly ticksPerStep?: number },
  watchdog?: Watchdog,
  listener?: Listener,
): InSteps<Run> {
  const { text: policy, spec, title, point, ticksPerStep } = options;
  const workload = workloadOf(table, options);
  const problem = { workload, spec, setup: changedSetup(DEFAULT_SETUP, options.setup ?? {}) };
  const simulation = yield* simulateInSteps(problem, { watchdog, listener, ticksPerStep });
  if (simulation.wasStopped) throw new WorkloadError(`under ${title ?? policy}, ${TOO_LONG}`);
  let verdict: Verdict | undefined;
  if (ticksPerStep && hasDeadlines(workload.jobs))
    verdict = yield* atTheEnd(verdictInSteps(problem, simulation, watchdog, ticksPerStep));
  return {
    ...simulation,
    policy,
    spec,
    title,
    point,
    best: 'best' in spec.values ? bestEndOf(spec, workload.conventions) : undefined,
    protocol: problem.setup.locks,
    unit: table.unit,
    tasks: table.jobs,
    isShortened: options.until === undefined && isShortened(workload),
    get verdict() {
      if (hasDeadlines(workload.jobs)) verdict ??= verdictOn(problem, simulation, watchdog);
      return verdict;
    },
    get jobs() {
      return [...simulation.jobResults];
    },
    get misses() {
      return simulation.missList && [...simulation.missList];
    },
    get locking() {
      return simulation.lockSpans && [...simulation.lockSpans];
    },
  };
}

/** Takes steps that follow the run, so that the progress stays at 1. */
function* atTheEnd<Result>(steps: InSteps<Result>): InSteps<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield 1;
  }
}
