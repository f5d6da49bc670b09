// A whole computer: a disk, a kernel, init and the shell. It outlives a reboot, and so does its count of ticks.
import { P_SIGSTOP, P_SIGTERM } from '../abi/constants.js';
import type { HostFiles, Watchdog } from '../abi/ports.js';
import { SystemError } from '../abi/system-error.js';
import { encode } from '../abi/text.js';
import { ticksAUnitFor } from '../abi/time-scale.js';
import type { Bus } from '../events/bus.js';
import type { BlockDevice } from '../fat/block-device.js';
import { Filesystem } from '../fat/filesystem.js';
import type { Configuration } from '../kernel/cpus/cpus.js';
import type { TerminalKind } from '../kernel/files/terminal.js';
import { Kernel } from '../kernel/kernel.js';
import { deliver, renice } from '../kernel/processes/signals.js';
import type { PolicyType } from '../sched/policy.js';
import { changedSetup, type Setup, setupTimes, USUAL_SETUP } from '../sched/settings/setup.js';
import { DEFAULT_POLICY, parseSpec, SpecError, timesIn } from '../sched/settings/spec.js';
import type { Command } from '../user/command.js';
import { createInit } from '../user/init.js';
import { PROGRAMS } from '../user/programs.js';
import { createLoginShell } from '../user/shell/shell.js';
import type { Input } from './inputs.js';
import { startWorkload, type Workload } from './jobs.js';

export interface MachineOptions {
  readonly bus: Bus;
  /** Without one, the file calls fail with P_ENODEV. */
  readonly device: BlockDevice | undefined;
  readonly policy: string;
  readonly setup?: Partial<Setup>;
  /** It starts at the first prompt. Its table may have the fractions of a unit that the policy and the setup need. */
  readonly workload?: Workload;
  readonly terminal: TerminalKind;
  readonly host: HostFiles;
  /** The time of day, in seconds since 1970. */
  readonly now: () => number;
  /** Commands from outside the product, and what keeps them from freezing it. */
  readonly loaded?: readonly Command[];
  readonly policies?: readonly PolicyType[];
  readonly watchdog?: Watchdog;
  readonly mirrorBytes?: number;
  readonly announcesChoices?: boolean;
  readonly maxProcesses?: number;
}

type Build = Pick<Configuration, 'spec' | 'setup'>;

/** For a boot, where there is no table and so no fraction of a tick. */
function inWholeTicks({ spec, setup }: Build): Build {
  if (ticksAUnitFor([...timesIn(spec), ...setupTimes(setup)]) === 1) return { spec, setup };
  return { spec: parseSpec(DEFAULT_POLICY), setup: { ...setup, steal: 0, switchCost: 0, migrationCost: 0 } };
}

export class Machine {
  kernel: Kernel;
  private readonly wanted: Build;

  constructor(private readonly options: MachineOptions) {
    this.wanted = {
      spec: parseSpec(options.policy, options.policies),
      setup: changedSetup(USUAL_SETUP, options.setup ?? {}),
    };
    this.kernel = this.boot(options.workload ? inWholeTicks(this.wanted) : this.wanted);
  }

  /** To be called at the first prompt. */
  startWorkload(): void {
    if (this.options.workload) startWorkload(this.kernel, this.options.workload, this.wanted);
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

  private boot({ spec, setup }: Build): Kernel {
    const { bus, device, now, mirrorBytes, loaded = [] } = this.options;

    bus.emit({ type: 'booted' });
    const disk = device && new Filesystem(device, bus, now, mirrorBytes);
    const kernel = new Kernel({
      ...this.options,
      disk,
      policy: spec,
      setup,
      untrusted: new Set(loaded.map(({ main }) => main)),
    });
    kernel.launch({ main: createInit(createLoginShell([...PROGRAMS, ...loaded])), argv: ['init'], priority: 0 });
    return kernel;
  }
}
