// In a textbook's job only computing takes the CPU. So a process that is planned that way makes its other calls
// for free: at its birth, as a sleep ends, and, for a lock, just as it is given a CPU.
import { Heap } from '../../sched/queues/heap.js';
import { answer } from '../calls/dispatch.js';
import { isAcquiring } from '../calls/lock-calls.js';
import type { Cpu } from '../cpus/cpu.js';
import { RETRY } from '../files/open-file.js';
import type { Services } from '../context.js';
import type { Process } from './process.js';
import { resume } from './next-request.js';

export class OffCpu {
  private readonly sleepers = new Heap<Process>();

  constructor(private readonly kernel: Services) {}

  /** Runs the process up to its next computation, or until it blocks. Only one that has been chosen may ask for a lock. */
  run(process: Process, isChosen = false): void {
    const { kernel } = this;
    do {
      process.pending ??= resume(kernel, process);
      const request = process.pending;
      if (!request || request.call === 'compute' || (!isChosen && isAcquiring(request))) return;
      process.answer = answer(kernel, process, request);
      // Only a complaint into a full pipe can get this.
      if (process.answer === RETRY) return;
      process.pending = undefined;
      if (request.call === 'sleep' || request.call === 'next_period') return;
    } while (process.plan.onlyComputes && (isChosen ? process.runnable : process.state !== 'zombie'));
  }

  /** Lets those who were chosen ask for their locks. Whoever blocks has not used the tick, and the policy chooses again. */
  askForLocks(): void {
    const { scheduler } = this.kernel;
    const asks = ({ chosen }: Cpu): boolean =>
      chosen?.plan.onlyComputes
        ? chosen.pending?.call !== 'compute'
        : chosen?.pending !== undefined && isAcquiring(chosen.pending);
    for (let cpu = scheduler.seated().find(asks); cpu?.chosen; cpu = scheduler.seated().find(asks)) {
      cpu.context = cpu.chosen;
      this.run(cpu.chosen, true);
      scheduler.chooseAgain();
    }
  }

  get hasSleepers(): boolean {
    return this.sleepers.first !== undefined;
  }

  expect(sleeper: Process, until: number): void {
    this.sleepers.put(sleeper, until, sleeper.pid);
  }

  /** At the end of a tick. */
  finishSleeps(tick: number): void {
    for (let due = this.sleepers.first; due && due.rank <= tick; due = this.sleepers.first) {
      const sleeper = due.item;
      this.sleepers.remove(sleeper);
      if (sleeper.state === 'blocked') this.run(sleeper);
    }
  }
}
