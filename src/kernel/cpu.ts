// One CPU. In a tick it idles, switches, or runs one process: at most one unit of computation and a budget of calls.

import { CALLS_PER_TICK } from '../abi/limits.js';
import { Seat } from '../sched/seat.js';
import type { Setup } from '../sched/setup.js';
import { isAcquiring } from './calls/lock-calls.js';
import { answer } from './dispatch.js';
import type { Kernel } from './kernel.js';
import { RETRY } from './open-file.js';
import type { Process } from './process.js';
import { resume } from './resume.js';

export class Cpu extends Seat {
  process: Process | undefined = undefined;
  /** Whom it ran last, however long ago. */
  context: Process | undefined = undefined;
  private switchTicksLeft = 0;
  private callsLeft = 0;
  private hasComputed = false;

  constructor(readonly number: number) {
    super();
  }

  get chosen(): Process | undefined {
    return this.current?.task as Process | undefined;
  }

  /** Its state and its cache must be loaded first. */
  ticksToSwitchTo(next: Process, { switchCost, firstSwitch, migrationCost }: Setup): number {
    if (this.isCommitted) return this.switchTicksLeft;
    const switches = this.context ? this.context !== next : firstSwitch === 'yes';
    return (switches ? switchCost : 0) + (this.takesOver(next) ? migrationCost : 0);
  }

  spendsTickSwitchingTo(next: Process, setup: Setup): boolean {
    this.switchTicksLeft = this.ticksToSwitchTo(next, setup);
    if (this.switchTicksLeft === 0) return false;
    this.switchTicksLeft--;
    this.isCommitted = true;
    return true;
  }

  takesOver({ lastCpu }: Process): boolean {
    return lastCpu !== undefined && lastCpu !== this.number;
  }

  /** A process keeps the CPU until the next tick begins. */
  unload(): void {
    if (this.process?.state === 'running' && this.process.lastCpu === this.number) this.process.state = 'ready';
    this.process = undefined;
  }

  load(process: Process): void {
    if (this.process !== process || this.context !== process) this.process = this.context = process;
    this.callsLeft = CALLS_PER_TICK;
    this.hasComputed = false;
    process.state = 'running';
    process.lastCpu = this.number;
    process.ticksRun++;
  }

  run(kernel: Kernel): void {
    const { process } = this;
    if (process?.state !== 'running' || kernel.haltRequest || kernel.terminal.starved) return;
    if (process.unitsLeft > 1 && !this.hasComputed) this.compute(kernel, process);
    else this.runProgram(kernel, process);
  }

  private compute(kernel: Kernel, process: Process): void {
    this.hasComputed = true;
    process.unitsLeft--;
    kernel.scheduler.compute(process);
  }

  private runProgram(kernel: Kernel, process: Process): void {
    while (process.state === 'running' && !kernel.haltRequest && !kernel.terminal.starved) {
      process.pending ??= resume(kernel, process);
      const request = process.pending;
      if (!request) return;
      if (request.call === 'compute') {
        if (this.hasComputed) return;
        process.unitsLeft ||= Math.ceil(Number(request.args[0] ?? 1));
        this.compute(kernel, process);
        if (process.unitsLeft > 0) return;
        process.answer = process.unitsLeft = 0;
      } else {
        if (this.callsLeft === 0) return;
        if (this.hasComputed && isAcquiring(request)) {
          kernel.locks.areInUse = true;
          return;
        }
        process.answer = answer(kernel, process, request);
        if (process.answer === RETRY) return;
        this.callsLeft--;
      }
      process.pending = undefined;
    }
  }
}
