// Defines a workload and starts it. Each of its jobs becomes a real process.

import { P_EBUSY, P_EINVAL } from '../abi/errors.js';
import type { ProcessAttributes } from '../abi/process-attributes.js';
import { claimsIn, type Step, timeIn } from '../abi/steps.js';
import type { Argv } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Configuration } from '../kernel/cpus/cpus.js';
import type { Kernel } from '../kernel/kernel.js';
import { firstQueueIn } from '../sched/rules/fixed-levels.js';
import type { Conventions } from '../sched/settings/conventions.js';
import { affinityProblem } from '../sched/settings/setup.js';
import { periodically, programForSteps, type StepsLaunch } from '../user/lib/run-steps.js';
import { work } from '../user/programs/work.js';

export interface Job extends Pick<ProcessAttributes, 'period' | 'deadline' | 'affinity' | 'queue' | 'slice'> {
  readonly name: string;
  /** The line of the workload file that defines the job. */
  readonly line: number;
  readonly arrival: number;
  readonly burst: number;
  readonly priority: number;
  readonly tickets: number | undefined;
  /** The job does I/O after this much computing, or never if this is 0. */
  readonly ioEvery: number;
  readonly ioTime: number;
  /** A job with steps follows them, and not `ioEvery` and `ioTime`. */
  readonly steps?: readonly Step[];
}

export interface Workload {
  readonly name: string;
  /** The jobs' times are in ticks. */
  readonly jobs: readonly Job[];
  readonly conventions: Conventions;
  /** The workload ends in this tick. By default it ends when its jobs do. */
  readonly until: number | undefined;
}

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime, steps }: Job): number {
  if (steps) return burst + timeIn(steps, 'io');
  return burst + (ioEvery > 0 ? (Math.ceil(burst / ioEvery) - 1) * ioTime : 0);
}

/** Starts the workload with the next tick as time 0. The policy is reset, so the boot cannot affect the schedule. */
export function startWorkload(
  kernel: Kernel,
  { name, jobs, conventions, until }: Workload,
  changes: Partial<Configuration> = {},
): void {
  const { bus, scheduler, arrivals } = kernel;
  if (arrivals.areUnderWay) throw new SystemError(P_EBUSY, 'the last workload has not ended');
  const { setup, spec, policyContext } = { ...scheduler.configuration, ...changes };
  const problem = jobs.map(({ affinity }) => affinityProblem(affinity, setup.cpus)).find(Boolean);
  if (problem) throw new SystemError(P_EINVAL, problem);
  arrivals.terminateAll();
  kernel.reconfigure({
    spec,
    setup: jobs.some(({ affinity }) => affinity) ? { ...setup, queues: 'per-cpu' } : setup,
    policyContext: { ...policyContext, ...conventions, firstQueue: firstQueueIn(jobs), origin: bus.tick },
  });
  const outline = jobs.map((job) => ({ ...job, lifetime: lifetimeOf(job), usesLocks: claimsIn(job.steps).length > 0 }));
  bus.emit({ type: 'workload-started', jobs: jobs.length, name, outline, ticksAUnit: conventions.ticksAUnit, until });
  const requests = jobs.map((job, index) => {
    const { plan, ...program } = programOf(job);
    return { ...program, attributes: plan, job: index, tick: bus.tick + job.arrival, priority: job.priority };
  });
  arrivals.schedule(requests, bus.tick + (until ?? Infinity));
}

function programOf(job: Job): StepsLaunch & { readonly argv: Argv } {
  const { name, burst, ioEvery, ioTime, steps, tickets, period, deadline, affinity, queue, slice } = job;
  const options = { tickets, period, deadline, affinity, queue, slice };
  if (steps) return { ...programForSteps(steps, options), argv: [name] };
  const argv = [name, ...(ioEvery > 0 ? [burst, ioEvery, ioTime] : [burst]).map(String)];
  const plan = { ...work.launch?.(argv)?.plan, ...options };
  const main = period === undefined ? work.main : () => periodically(() => work.main(argv));
  return { argv, plan, length: burst, main };
}
