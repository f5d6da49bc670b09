// The jobs of a workload. The kernel admits each as a real process, at no cost in ticks.

import { P_EBUSY } from '../abi/errors.js';
import type { Step } from '../abi/steps.js';
import { timeIn } from '../abi/steps.js';
import type { Argv, Main } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Conventions } from '../sched/conventions.js';
import type { Launch } from '../user/command.js';
import { launchOf } from '../user/programs/task.js';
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
}

export interface Workload {
  readonly name: string;
  /** With their times in ticks. */
  readonly jobs: readonly Job[];
  readonly conventions: Conventions;
}

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime, steps }: Job): number {
  if (steps) return burst + timeIn(steps, 'io');
  return burst + (ioEvery > 0 ? (Math.ceil(burst / ioEvery) - 1) * ioTime : 0);
}

/** Arrival 0 is the coming tick. */
export function startWorkload(
  kernel: Kernel,
  { name, jobs, conventions }: Workload,
  spec = kernel.scheduler.spec,
): void {
  const { bus, scheduler } = kernel;
  if (kernel.hasWorkload) throw new SystemError(P_EBUSY, 'the last workload has not ended');
  scheduler.adopt(conventions, spec);
  const outline = jobs.map((job) => ({ ...job, lifetime: lifetimeOf(job) }));
  bus.emit({ type: 'workload-started', jobs: jobs.length, name, outline, ticksAUnit: conventions.ticksAUnit });
  kernel.expect(
    jobs.map((job, index) => ({
      ...programOf(job),
      job: index,
      tick: bus.tick + job.arrival,
      priority: job.priority,
      tickets: job.tickets,
    })),
  );
}

function programOf({ name, burst, ioEvery, ioTime, steps }: Job): Launch & { argv: Argv; main: Main } {
  if (steps) return { ...launchOf(steps), argv: [name] };
  const argv = [name, ...(ioEvery > 0 ? [burst, ioEvery, ioTime] : [burst]).map(String)];
  return { ...work.launch?.(argv), argv, main: work.main };
}
