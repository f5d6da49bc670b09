// The jobs of a workload. The kernel admits each as a real process, at no cost in ticks.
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

/** Arrival 0 is the coming tick. The policy starts afresh, so that the schedule owes nothing to the boot. */
export function startWorkload(kernel: Kernel, jobs: readonly Job[]): void {
  const { bus, scheduler } = kernel;
  scheduler.switchTo(scheduler.spec, bus.tick);
  bus.emit({ type: 'workload-started', jobs: jobs.length });
  kernel.expect(
    jobs.map(({ name, arrival, burst, priority, tickets, ioEvery, ioTime }) => ({
      tick: bus.tick + arrival,
      main: work.main,
      argv: [name, ...(ioEvery > 0 ? [burst, ioEvery, ioTime] : [burst]).map(String)],
      length: burst,
      priority,
      tickets,
    })),
  );
}
