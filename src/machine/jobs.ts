// The jobs of a workload. The kernel admits each as a real process, at no cost in ticks.

import { P_EBUSY } from '../abi/errors.js';
import { SystemError } from '../abi/system-error.js';
import type { Kernel } from '../kernel/kernel.js';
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
}

export interface Workload {
  readonly name: string;
  readonly jobs: readonly Job[];
}

/** How long the job takes if it never waits for the CPU. */
export function lifetimeOf({ burst, ioEvery, ioTime }: Job): number {
  return burst + (ioEvery > 0 ? Math.floor((burst - 1) / ioEvery) * ioTime : 0);
}

/** Arrival 0 is the coming tick. The policy starts afresh, so that the schedule owes nothing to the boot. */
export function startWorkload(kernel: Kernel, { name, jobs }: Workload): void {
  const { bus, scheduler } = kernel;
  if (kernel.hasWorkload) throw new SystemError(P_EBUSY, 'the last workload has not ended');
  scheduler.switchTo(scheduler.spec, bus.tick);
  const outline = jobs.map((job) => ({ ...job, lifetime: lifetimeOf(job) }));
  bus.emit({ type: 'workload-started', jobs: jobs.length, name, outline });
  kernel.expect(
    jobs.map(({ name, arrival, burst, priority, tickets, ioEvery, ioTime }, job) => ({
      job,
      tick: bus.tick + arrival,
      main: work.main,
      argv: [name, ...(ioEvery > 0 ? [burst, ioEvery, ioTime] : [burst]).map(String)],
      length: burst,
      priority,
      tickets,
    })),
  );
}
