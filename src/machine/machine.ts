// Puts together a whole computer: a disk, a kernel, init and the shell. A reboot does not reset its count of ticks.
import { P_SIGSTOP, P_SIGTERM } from '../abi/constants.js';
import { SystemError } from '../abi/system-error.js';
import { encode } from '../abi/text.js';
import { ticksPerUnitFor } from '../abi/time-scale.js';
import type { BlockDevice } from '../fat/block-device.js';
import { Filesystem } from '../fat/filesystem.js';
import type { Configuration } from '../kernel/cpus/cpus.js';
import { Kernel } from '../kernel/kernel.js';
import type { KernelOptions } from '../kernel/options.js';
import { deliver, renice } from '../kernel/processes/signals.js';
import { changedSetup, DEFAULT_SETUP, type Setup, setupTimes } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec, SpecError, timesIn } from '../sched/settings/spec.js';
import type { Command } from '../user/command.js';
import { createInit } from '../user/init.js';
import { PROGRAMS } from '../user/programs.js';
import { createLoginShell } from '../user/shell/shell.js';
import type { Input } from './inputs.js';
import { startWorkload, type Workload } from './jobs.js';

export interface MachineOptions extends Omit<KernelOptions, 'policy' | 'setup' | 'disk' | 'untrusted'> {
  /** Without a device, the file calls fail with P_ENODEV. */
  readonly device: BlockDevice | undefined;
  readonly policy: string;
  readonly setup?: Partial<Setup>;
  /** The workload starts at the first prompt. Only with a workload may the policy and setup have fractional times. */
  readonly workload?: Workload;
  /** The time of day, in seconds since 1970. */
  readonly now: () => number;
  /** The commands that the user has written. */
  readonly loaded?: readonly Command[];
  readonly mirrorBytes?: number;
}

type SchedulerSettings = Pick<Configuration, 'spec' | 'setup'>;

/** A boot runs in whole ticks, so settings with fractional times give way to the defaults. */
function inWholeTicks({ spec, setup }: SchedulerSettings): SchedulerSettings {
  if (ticksPerUnitFor([...timesIn(spec), ...setupTimes(setup)]) === 1) return { spec, setup };
  return { spec: parseSpec(DEFAULT_POLICY), setup: { ...setup, steal: 0, switchCost: 0, migrationCost: 0 } };
}

export class Machine {
  kernel: Kernel;
  private readonly requested: SchedulerSettings;

  constructor(private readonly options: MachineOptions) {
    this.requested = {
      spec: parseSpec(options.policy, options.policies),
      setup: changedSetup(DEFAULT_SETUP, options.setup ?? {}),
    };
    this.kernel = this.boot(options.workload ? inWholeTicks(this.requested) : this.requested);
  }

  /** Call this at the first prompt. */
  startWorkload(): void {
    if (this.options.workload) startWorkload(this.kernel, this.options.workload, this.requested);
  }

  /** Applies the input at once. If the input is refused, this returns the reason. */
  apply(input: Input): string | undefined {
    const { kernel } = this;
    if (kernel.halted && input.kind !== 'reboot') return 'the machine is off';
    if (!kernel.halted && input.kind === 'reboot') return 'the machine is running';
    try {
      this.handleInput(input);
      return undefined;
    } catch (error) {
      if (error instanceof SystemError || error instanceof SpecError) return error.message;
      throw error;
    }
  }

  private handleInput(input: Input): void {
    const { kernel } = this;
    switch (input.kind) {
      case 'text':
        kernel.terminal.receive(encode(input.text), input.text);
        break;
      case 'interrupt':
      case 'suspend':
        kernel.terminal.signalForeground(input.kind === 'interrupt' ? P_SIGTERM : P_SIGSTOP);
        break;
      case 'signal':
        deliver(kernel, kernel.processes.get(input.pid), input.signal);
        break;
      case 'nice':
        renice(kernel, kernel.processes.get(input.pid), input.priority);
        break;
      case 'policy':
        kernel.switchPolicy(input.spec);
        break;
      case 'setup':
        kernel.changeSetup(input.changes);
        break;
      case 'workload':
        startWorkload(kernel, input.workload);
        break;
      case 'reboot':
        this.kernel = this.boot(inWholeTicks(kernel.scheduler.configuration));
    }
  }

  private boot({ spec, setup }: SchedulerSettings): Kernel {
    const { bus, device, now, mirrorBytes, loaded = [] } = this.options;

    bus.emit({ type: 'booted' });
    const disk = device && new Filesystem(device, bus, now, mirrorBytes);
    const untrusted = new Set(loaded.map(({ main }) => main));
    const kernel = new Kernel({ ...this.options, disk, policy: spec, setup, untrusted });
    kernel.launch({ main: createInit(createLoginShell([...PROGRAMS, ...loaded])), argv: ['init'], priority: 0 });
    return kernel;
  }
}
