// The jobs of a workload. The kernel admits each as a real process, at no cost in ticks.

import { P_EBUSY, P_EINVAL } from '../abi/errors.js';
import { claimsIn, type Step, timeIn } from '../abi/steps.js';
import type { Argv } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Configuration } from '../kernel/cpus/cpus.js';
import type { Kernel } from '../kernel/kernel.js';
import { firstQueueIn } from '../sched/rules/fixed-levels.js';
import type { Conventions } from '../sched/settings/conventions.js';
import { affinityProblem } from '../sched/settings/setup.js';
import { launchOf, periodically, type StepsLaunch } from '../user/lib/run-steps.js';
import { work } from '../user/programs/work.js';

export interface Job {
  readonly name: string;
  /** Where the file defines it. */
  readonly line: number;
  readonly arrival: number;
  readonly burst: number;
  readonly priority: number;
  readonly tickets: number | undefined;
  /** 0 for a job without I/O. */
  readonly ioEvery: number;
  readonly ioTime: number;
  /** In place of a burst with regular I/O. */
  readonly steps?: readonly Step[];
  readonly period?: number;
  readonly deadline?: number;
  readonly affinity?: readonly number[];
  /** Its queue under the policy mlq. */
  readonly queue?: number;
  /** Its own slice under the policy eevdf. */
  readonly slice?: number;
}

export interface Workload {
  readonly name: string;
  /** With their times in ticks. */
  readonly jobs: readonly Job[];
  readonly conventions: Conventions;
  /** The tick in which it is over, if that is not when its jobs are. */
  readonly until: number | undefined;
}

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime, steps }: Job): number {
  if (steps) return burst + timeIn(steps, 'io');
  return burst + (ioEvery > 0 ? (Math.ceil(burst / ioEvery) - 1) * ioTime : 0);
}

/** Arrival 0 is the coming tick. The policy starts afresh, so that the schedule owes nothing to the boot. */
export function startWorkload(
  kernel: Kernel,
  { name, jobs, conventions, until }: Workload,
  changes: Partial<Configuration> = {},
): void {
  const { bus, scheduler, arrivals } = kernel;
  if (arrivals.areUnderWay) throw new SystemError(P_EBUSY, 'the last workload has not ended');
  const { setup, spec, surroundings } = { ...scheduler.configuration, ...changes };
  const problem = jobs.map(({ affinity }) => affinityProblem(affinity, setup.cpus)).find(Boolean);
  if (problem) throw new SystemError(P_EINVAL, problem);
  arrivals.dismiss();
  kernel.reconfigure({
    spec,
    setup: jobs.some(({ affinity }) => affinity) ? { ...setup, queues: 'per-cpu' } : setup,
    surroundings: { ...surroundings, ...conventions, firstQueue: firstQueueIn(jobs), origin: bus.tick },
  });
  const outline = jobs.map((job) => ({ ...job, lifetime: lifetimeOf(job), usesLocks: claimsIn(job.steps).length > 0 }));
  bus.emit({ type: 'workload-started', jobs: jobs.length, name, outline, ticksAUnit: conventions.ticksAUnit, until });
  const births = jobs.map((job, index) => ({
    ...programOf(job),
    job: index,
    tick: bus.tick + job.arrival,
    priority: job.priority,
  }));
  arrivals.expect(births, bus.tick + (until ?? Infinity));
}

function programOf(job: Job): StepsLaunch & { readonly argv: Argv } {
  const { name, burst, ioEvery, ioTime, steps, tickets, period, deadline, affinity, queue, slice } = job;
  const options = { tickets, period, deadline, affinity, queue, slice };
  if (steps) return { ...launchOf(steps, options), argv: [name] };
  const argv = [name, ...(ioEvery > 0 ? [burst, ioEvery, ioTime] : [burst]).map(String)];
  const plan = { ...work.launch?.(argv)?.plan, ...options };
  return {
    argv,
    plan,
    length: burst,
    main: period === undefined ? work.main : () => periodically(() => work.main(argv)),
  };
}
