// In a textbook's job only computing takes CPU time. So a process marked `onlyComputes` makes its system calls in
// zero time: when it is spawned, when a sleep ends and, for a lock, just as it is given a CPU.
import { Heap } from '../../sched/queues/heap.js';
import { handleCall } from '../calls/dispatch.js';
import { acquiresLock } from '../calls/lock-calls.js';
import type { KernelContext } from '../context.js';
import type { Cpu } from '../cpus/cpu.js';
import { RETRY } from '../files/open-file.js';
import { nextRequest } from './execute.js';
import type { Process } from './process.js';

export class ZeroTimeCalls {
  private readonly sleepers = new Heap<Process>();

  constructor(private readonly kernel: KernelContext) {}

  /** Runs the process until it computes or blocks. Only a process that was chosen to run may ask for a lock. */
  run(process: Process, isChosen = false): void {
    const { kernel } = this;
    do {
      process.pending ??= nextRequest(kernel, process);
      const request = process.pending;
      if (!request || request.call === 'compute' || (!isChosen && acquiresLock(request))) return;
      process.callResult = handleCall(kernel, process, request);
      // This happens only when an error message is written to a full pipe.
      if (process.callResult === RETRY) return;
      process.pending = undefined;
      if (request.call === 'sleep' || request.call === 'next_period') return;
    } while (process.attributes.onlyComputes && (isChosen ? process.runnable : process.state !== 'zombie'));
  }

  /** Lets the chosen processes ask for locks. One that blocks has not used the tick, so the policy chooses again. */
  acquireLocks(): void {
    const { scheduler } = this.kernel;
    const wantsLock = ({ chosen }: Cpu): boolean =>
      chosen?.attributes.onlyComputes
        ? chosen.pending?.call !== 'compute'
        : chosen?.pending !== undefined && acquiresLock(chosen.pending);
    for (let cpu = scheduler.aboutToRun().find(wantsLock); cpu?.chosen; cpu = scheduler.aboutToRun().find(wantsLock)) {
      cpu.lastProcess = cpu.chosen;
      this.run(cpu.chosen, true);
      scheduler.chooseAgain();
    }
  }

  addSleeper(sleeper: Process, until: number): void {
    this.sleepers.put(sleeper, until, sleeper.pid);
  }

  /** Runs the calls that follow each sleep that ends with this tick. */
  finishSleeps(tick: number): void {
    for (let due = this.sleepers.first; due && due.rank <= tick; due = this.sleepers.first) {
      const sleeper = due.item;
      this.sleepers.remove(sleeper);
      if (sleeper.state === 'blocked') this.run(sleeper);
    }
  }
}
