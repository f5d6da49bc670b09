// A whole computer: a disk, a kernel, init and the shell. It outlives a reboot, and so does its count of ticks.
import { P_SIGSTOP, P_SIGTERM } from '../abi/constants.js';
import type { HostFiles, Watchdog } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';
import { encode } from '../abi/text.js';
import type { Bus } from '../events/bus.js';
import type { BlockDevice } from '../fat/block-device.js';
import { Filesystem } from '../fat/filesystem.js';
import { Kernel } from '../kernel/kernel.js';
import { deliver, renice } from '../kernel/signals.js';
import type { TerminalKind } from '../kernel/terminal.js';
import type { PolicyType } from '../sched/policy.js';
import { parseSpec, SpecError } from '../sched/spec.js';
import type { Command } from '../user/command.js';
import { createInit } from '../user/init.js';
import { PROGRAMS } from '../user/programs.js';
import { createLoginShell } from '../user/shell/shell.js';
import type { Input } from './inputs.js';
import { startWorkload } from './jobs.js';

export interface MachineOptions {
  readonly bus: Bus;
  /** Without one, the file calls fail with P_ENODEV. */
  readonly device: BlockDevice | undefined;
  readonly policy: string;
  readonly terminal: TerminalKind;
  readonly host: HostFiles;
  /** The time of day, in seconds since 1970. */
  readonly now: () => number;
  /** Commands from outside the product, and what keeps them from freezing it. */
  readonly loaded?: readonly Command[];
  readonly policies?: readonly PolicyType[];
  readonly watchdog?: Watchdog;
  readonly mirrorBytes?: number;
  readonly maxProcesses?: number;
}

export class Machine {
  kernel: Kernel;

  constructor(private readonly options: MachineOptions) {
    this.kernel = this.boot(options.policy);
  }

  /** Takes effect at once. Returns why it was refused, if it was. */
  apply(input: Input): string | undefined {
    const { kernel } = this;
    if (kernel.halted && input.kind !== 'reboot') return 'the machine is off';
    if (!kernel.halted && input.kind === 'reboot') return 'the machine is running';
    try {
      this.carryOut(input);
      return undefined;
    } catch (error) {
      if (error instanceof SystemError || error instanceof SpecError) return error.message;
      throw error;
    }
  }

  private carryOut(input: Input): void {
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
      case 'workload':
        startWorkload(kernel, input.workload);
        break;
      case 'reboot':
        this.kernel = this.boot(kernel.scheduler.policyAfterReboot);
    }
  }

  private boot(policy: string): Kernel {
    const { bus, device, now, mirrorBytes, loaded = [] } = this.options;
    const spec = parseSpec(policy, this.options.policies);
    bus.emit({ type: 'booted' });
    const disk = device && new Filesystem(device, bus, now, mirrorBytes);
    const kernel = new Kernel({
      ...this.options,
      disk,
      policy: spec,
      untrusted: new Set(loaded.map(({ main }) => main)),
    });
    kernel.launch({ main: createInit(createLoginShell([...PROGRAMS, ...loaded])), argv: ['init'], priority: 0 });
    return kernel;
  }
}
