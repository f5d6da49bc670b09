// A machine together with the journal of its inputs. On a scratch disk it can go back in time:
// a fresh machine is fed the same inputs at the same ticks, and so comes to the same state.
import { TICKS_PER_SECOND } from '../abi/limits.js';
import type { HostFiles, TimeLimit } from '../abi/ports.js';
import { Bus } from '../events/bus.js';
import { type BlockDevice, readPadded } from '../fat/block-device.js';
import { offsetOf, recognise } from '../fat/geometry.js';
import { scratchDevice, snapshotDevice } from '../fat/overlay-device.js';
import type { Command } from '../user/command.js';
import { HostJournal } from './host-journal.js';
import type { Input, TimedInput } from './inputs.js';
import type { Job } from './jobs.js';

import { startWorkload } from './jobs.js';
import { Machine } from './machine.js';
import { BUILT_IN_NAMES } from './own-programs.js';
import { OverrunWatchdog } from './watchdog.js';

/** How much of the disk's content travels on the bus, so that the past can show it. */
const MIRROR_BYTES = 256 * 1024;

export interface SessionOptions {
  readonly device: BlockDevice;
  /** The device is never written, and file times follow the ticks from `startTime` on. */
  readonly scratch: boolean;
  readonly startTime: number;
  readonly policy: string;
  readonly host: HostFiles;
  readonly timeLimit: TimeLimit;
  readonly loaded?: readonly Command[];
  readonly workload?: readonly Job[];
}

export class Session {
  readonly bus = new Bus();
  readonly commandNames: readonly string[];
  inputs: TimedInput[] = [];
  /** Rises with everything that happens. */
  revision = 0;
  /** The tick that follows the first prompt. Nothing can enter before it. */
  firstFreeTick = 0;
  private readonly base: BlockDevice;
  private readonly host: HostJournal;
  private readonly watchdog: OverrunWatchdog;
  private current: { machine: Machine; device: BlockDevice } | undefined;

  constructor(readonly options: SessionOptions) {
    this.base = options.scratch ? snapshotDevice(options.device) : options.device;
    this.host = new HostJournal(options.host);
    this.watchdog = new OverrunWatchdog(options.timeLimit);
    this.commandNames = [...BUILT_IN_NAMES, ...(options.loaded ?? []).map(({ name }) => name)];
  }

  get halted(): 'shutdown' | 'crash' | undefined {
    return this.running.machine.kernel.halted;
  }

  get atPrompt(): boolean {
    return this.running.machine.kernel.terminal.atPrompt;
  }

  /** Boots as far as the first prompt. Subscribe first. */
  boot(): void {
    const { options, bus } = this;
    const { scratch, startTime, policy, loaded, workload } = options;
    const device = scratch ? scratchDevice(this.base) : this.base;
    const now = (): number => (scratch ? startTime + bus.tick / TICKS_PER_SECOND : Date.now() / 1000);
    const host = scratch ? this.host : options.host;
    const watchdog = this.watchdog.watch;
    const machine = new Machine({
      bus,
      device,
      policy,
      host,
      now,
      loaded,
      watchdog,
      terminal: 'dashboard',
      mirrorBytes: MIRROR_BYTES,
    });
    this.current = { machine, device };
    while (!this.atPrompt) this.tick();
    this.firstFreeTick = bus.tick;
    if (workload) startWorkload(machine.kernel, workload);
  }

  tick(): void {
    this.revision++;
    this.running.machine.kernel.tick();
  }

  /** Returns why the input was refused, if it was. */
  apply(input: Input): string | undefined {
    const refusal = this.running.machine.apply(input);
    if (refusal) return refusal;
    this.revision++;
    this.inputs.push({ tick: this.bus.tick, input });
    return undefined;
  }

  /** Makes the end of tick `through` the present, and drops all that came later. */
  rewind(through: number): void {
    if (!this.options.scratch) throw new Error('only a scratch disk can be rewound');
    const last = Math.max(through, this.firstFreeTick - 1);
    const kept = this.inputs.filter(({ tick }) => tick <= last);
    const runUpTo = (tick: number): void => {
      while (this.bus.tick < tick && !this.halted) this.tick();
    };
    this.inputs = [];
    this.bus.tick = 0;
    this.bus.emit({ type: 'rewound', through: last });
    this.host.replay(() =>
      this.watchdog.replay(() => {
        this.boot();
        for (const { tick, input } of kept) {
          runUpTo(tick);
          this.apply(input);
        }
        runUpTo(last + 1);
      }),
    );
  }

  /** A block as it is now, for the part of a large disk that is not mirrored on the bus. */
  peekBlock(block: number): Uint8Array {
    const { device } = this.running;
    const geometry = recognise(device);
    return readPadded(device, offsetOf(geometry, block), geometry.blockSize);
  }

  shutdown(): void {
    this.current?.machine.kernel.halt('shutdown');
  }

  private get running(): { machine: Machine; device: BlockDevice } {
    if (!this.current) throw new Error('the session has not booted');
    return this.current;
  }
}
