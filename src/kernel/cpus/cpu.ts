// One CPU. In a tick it idles, switches, or runs one process.

import { CALLS_PER_TICK } from '../../abi/limits.js';
import { CpuSlot } from '../../sched/cpu-slot.js';
import type { Setup } from '../../sched/settings/setup.js';
import type { Process } from '../processes/process.js';

export class Cpu extends CpuSlot {
  process: Process | undefined = undefined;
  /** Whom it ran last, however long ago. */
  context: Process | undefined = undefined;
  private switchTicksLeft = 0;
  /** Of this tick. */
  callsLeft = 0;
  hasComputed = false;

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
    this.process = this.context = process;
    this.callsLeft = CALLS_PER_TICK;
    this.hasComputed = false;
    process.state = 'running';
    process.lastCpu = this.number;
    process.ticksRun++;
  }
}
