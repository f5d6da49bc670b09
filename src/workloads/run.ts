// The run of a table under one policy, with all that the reports say about it.

import type { Protocol } from '../abi/locks.js';
import type { Watchdog } from '../abi/ports.js';
import type { Listener } from '../events/bus.js';
import type { Job } from '../machine/jobs.js';
import type { End } from '../sched/settings/conventions.js';
import { changedSetup, USUAL_SETUP } from '../sched/settings/setup.js';
import { bestEndOf, type Spec } from '../sched/settings/spec.js';
import { type Verdict, verdictOn } from './analysis/verdict.js';
import type { Choice } from './choose-policies.js';
import type { LockSpan } from './figures/lock-meter.js';
import type { Miss } from './figures/meter.js';
import type { JobResult } from './figures/task-record.js';
import { type Simulation, simulate } from './simulate.js';
import type { Table } from './tables/table.js';
import { type Conditions, hasDeadlines, isShortened, TOO_LONG, WorkloadError, workloadOf } from './workload.js';

export interface Run extends Simulation {
  readonly protocol: Protocol;
  /** As the user wrote it. */
  readonly policy: string;
  readonly spec: Spec;
  /** Which end of the priorities won, under a policy that lets one choose. */
  readonly best: End | undefined;
  readonly unit: string | undefined;
  /** The table's jobs, in its own unit. */
  readonly tasks: readonly Job[];
  /** The user set no end, and the hyperperiod was too long to run. */
  readonly isShortened: boolean;
  /** Only for a table with deadlines. It is worked out when it is first read, since that may take a longer run. */
  readonly verdict: Verdict | undefined;
  /** These three are `jobResults`, `missList` and `lockSpans` as arrays. They are built anew each time they are read. */
  readonly jobs: readonly JobResult[];
  readonly misses: readonly Miss[] | undefined;
  readonly locking: readonly LockSpan[] | undefined;
}

/** `listener` hears the whole run. */
export function runTable(table: Table, conditions: Choice & Conditions, watchdog?: Watchdog, listener?: Listener): Run {
  const { text: policy, spec } = conditions;
  const workload = workloadOf(table, conditions);
  const problem = { workload, spec, setup: changedSetup(USUAL_SETUP, conditions.setup ?? {}) };
  const simulation = simulate(problem, { watchdog, listener });
  if (simulation.wasStopped) throw new WorkloadError(`under ${policy}, ${TOO_LONG}`);
  let verdict: Verdict | undefined;
  return {
    ...simulation,
    policy,
    spec,
    best: 'best' in spec.values ? bestEndOf(spec, workload.conventions) : undefined,
    protocol: problem.setup.locks,
    unit: table.unit,
    tasks: table.jobs,
    isShortened: conditions.until === undefined && isShortened(workload),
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
