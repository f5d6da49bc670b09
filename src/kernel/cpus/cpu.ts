// Models one CPU. In each tick it is idle, or makes a context switch, or runs one process.

import { CALLS_PER_TICK } from '../../abi/limits.js';
import { CpuSlot } from '../../sched/cpu-slot.js';
import type { Setup } from '../../sched/settings/setup.js';
import type { Process } from '../processes/process.js';

export class Cpu extends CpuSlot {
  process: Process | undefined = undefined;
  /** The process that this CPU ran last, even if it has been idle since. */
  lastProcess: Process | undefined = undefined;
  private switchTicksLeft = 0;
  /** How many more system calls the process may make in this tick. */
  callsLeft = 0;
  hasComputed = false;

  constructor(readonly number: number) {
    super();
  }

  get chosen(): Process | undefined {
    return this.current?.task as Process | undefined;
  }

  /** Returns the cost of the context switch, plus that of a migration if `next` last ran on another CPU. */
  ticksToSwitchTo(next: Process, { switchCost, firstSwitch, migrationCost }: Setup): number {
    if (this.isCommitted) return this.switchTicksLeft;
    const switches = this.lastProcess ? this.lastProcess !== next : firstSwitch === 'yes';
    return (switches ? switchCost : 0) + (this.isMigration(next) ? migrationCost : 0);
  }

  spendsTickSwitchingTo(next: Process, setup: Setup): boolean {
    this.switchTicksLeft = this.ticksToSwitchTo(next, setup);
    if (this.switchTicksLeft === 0) return false;
    this.switchTicksLeft--;
    this.isCommitted = true;
    return true;
  }

  isMigration({ lastCpu }: Process): boolean {
    return lastCpu !== undefined && lastCpu !== this.number;
  }

  /** Takes the process off this CPU. That happens only when the next tick begins. */
  unload(): void {
    if (this.process?.state === 'running' && this.process.lastCpu === this.number) this.process.state = 'ready';
    this.process = undefined;
  }

  load(process: Process): void {
    this.process = this.lastProcess = process;
    this.callsLeft = CALLS_PER_TICK;
    this.hasComputed = false;
    process.state = 'running';
    process.lastCpu = this.number;
    process.ticksRun++;
  }
}
