// Provides the library's `boot`, which starts a PennOS that a program can tick, type into and listen to.
import type { OwnPolicy } from '../abi/own-policy.js';
import type { Main } from '../abi/syscalls.js';
import { Bus } from '../events/bus.js';
import type { MachineEvent } from '../events/events.js';
import { memoryDevice } from '../fat/block-device.js';
import { emptyImage } from '../fat/geometry.js';
import { type Input, KEYS } from '../machine/inputs.js';
import { Machine } from '../machine/machine.js';
import { noHostFiles } from '../machine/no-host-files.js';
import { toCommands } from '../machine/user-programs.js';
import { OverrunWatchdog } from '../machine/watchdog.js';
import { withOwnPolicies } from '../sched/loaded-policy.js';
import { setupIn } from '../sched/settings/setup.js';
import { DEFAULT_POLICY } from '../sched/settings/spec.js';
import { timeLimit } from './modules/time-limit.js';

export interface BootOptions {
  /** The bytes of a PennFAT image, changed in place. The default is an empty disk of 255 blocks; null is no disk. */
  readonly image?: Uint8Array | null;
  /** The scheduling policy and its settings, such as `rr:quantum=2`. */
  readonly policy?: string;
  /** Generator functions to add as shell commands. */
  readonly programs?: Readonly<Record<string, Main>>;
  /** The number of CPUs, from 1 to 8. */
  readonly cpus?: number;
  readonly locks?: 'plain' | 'inherit' | 'ceiling';
  readonly queues?: 'shared' | 'per-cpu';
  /** How often an idle CPU looks for a job to steal, in ticks. */
  readonly steal?: number;
  readonly switchCost?: number;
  readonly firstSwitch?: boolean;
  readonly migrationCost?: number;
  /** Results of `definePolicy`, by name. */
  readonly policies?: Readonly<Record<string, OwnPolicy>>;
  /** The time of day for files, in seconds since 1970. */
  readonly now?: () => number;
  readonly maxProcesses?: number;
}

export interface PennOS {
  /** Runs ticks; a halted machine ignores this. */
  tick(count?: number): void;
  /** Types a line, or several, and Enter. */
  type(lines: string): void;
  press(key: 'ctrl-c' | 'ctrl-z' | 'ctrl-d'): void;
  /** Returns the function that unsubscribes. To see the boot, subscribe before the first tick or key. */
  subscribe(listener: (event: MachineEvent, tick: number) => void): () => void;
  shutdown(): void;
  /** Whether the shell is waiting for a line. */
  readonly atPrompt: boolean;
  readonly halted: boolean;
}

export function boot(options: BootOptions = {}): PennOS {
  const {
    image = emptyImage(2, 0),
    policy = DEFAULT_POLICY,
    programs = {},
    now = () => Date.now() / 1000,
    maxProcesses,
  } = options;
  if (maxProcesses !== undefined && !(maxProcesses >= 2))
    throw new RangeError('maxProcesses must leave room for init and the shell');
  const bus = new Bus();
  let bootEvents: MachineEvent[] = [];
  const stopCollecting = bus.subscribe((event) => bootEvents.push(event));
  const machine = new Machine({
    bus,
    device: image ? memoryDevice(image) : undefined,
    policy,
    now,
    maxProcesses,
    terminal: 'plain',
    host: noHostFiles('a machine made by boot() has no host files'),
    setup: setupIn(options),
    loaded: toCommands(programs),
    policies: withOwnPolicies(options.policies ?? {}),
    watchdog: new OverrunWatchdog(timeLimit),
  });
  stopCollecting();
  const { kernel } = machine;
  const apply = (input: Input): void => {
    bootEvents = [];
    machine.apply(input);
  };
  return {
    tick(count = 1) {
      if (bootEvents.length > 0) bootEvents = [];
      if (count > 0) kernel.runWhile(undefined, bus.tick + Number(count));
    },
    type(lines) {
      for (const line of lines.replace(/\r?\n$/, '').split(/\r?\n/)) apply({ kind: 'text', text: `${line}\n` });
    },
    press(key) {
      const input = KEYS[key];
      if (!input) throw new RangeError(`unknown key '${key}'; choose from ${Object.keys(KEYS).join(', ')}`);
      apply(input);
    },
    subscribe(listener) {
      for (const event of bootEvents) listener(event, 0);
      return bus.subscribe(listener);
    },
    shutdown: () => kernel.halt('shutdown'),
    get atPrompt() {
      return !kernel.halted && kernel.terminal.atPrompt;
    },
    get halted() {
      return kernel.halted !== undefined;
    },
  };
}
