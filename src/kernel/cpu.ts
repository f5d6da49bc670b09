// Runs one process for one tick: at most one unit of computation and a fixed budget of system calls.
import { CALLS_PER_TICK } from '../abi/limits.js';
import { answer } from './dispatch.js';
import type { Kernel } from './kernel.js';
import { RETRY } from './open-file.js';
import type { Process } from './process.js';
import { resume } from './resume.js';

export class Cpu {
  private process: Process | undefined;
  private callsLeft = 0;
  private hasComputed = false;

  constructor(private readonly kernel: Kernel) {}

  load(process: Process | undefined): void {
    this.process = process;
    this.callsLeft = CALLS_PER_TICK;
    this.hasComputed = false;
  }

  run(): void {
    const { process, kernel } = this;
    while (process?.state === 'running' && !kernel.haltRequest) {
      process.pending ??= resume(kernel, process);
      const request = process.pending;
      if (!request) return;
      if (request.call === 'compute') {
        if (this.hasComputed) return;
        this.hasComputed = true;
        kernel.scheduler.compute(process);
        process.answer = 0;
      } else {
        if (this.callsLeft === 0) return;
        process.answer = answer(kernel, process, request);
        if (process.answer === RETRY) return;
        this.callsLeft--;
      }
      process.pending = undefined;
    }
  }
}
