// In a textbook's job only computing takes the CPU. So a process that is planned that way makes its other calls
// for free where it has no CPU: at its birth, and as a sleep ends. It can thus begin or end with I/O.
import { Heap } from '../sched/queues/heap.js';
import { answer } from './dispatch.js';
import type { Kernel } from './kernel.js';
import type { Process } from './process.js';
import { resume } from './resume.js';

export class OffCpu {
  private readonly sleepers = new Heap<Process>();

  constructor(private readonly kernel: Kernel) {}

  /** Runs the process up to its next computation. */
  run(process: Process): void {
    const { kernel } = this;
    while (process.state !== 'zombie') {
      process.pending ??= resume(kernel, process);
      const request = process.pending;
      if (!request || request.call === 'compute') return;
      process.pending = undefined;
      process.answer = answer(kernel, process, request);
      if (request.call === 'sleep' || request.call === 'next_period') return;
    }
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
