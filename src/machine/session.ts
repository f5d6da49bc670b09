// Runs a machine and records its inputs. On a scratch disk a session can go back in time:
// a fresh machine is fed the same inputs at the same ticks, and so comes to the same state.
import { TICKS_PER_SECOND } from '../abi/limits.js';
import type { TimeLimit } from '../abi/ports.js';
import { Bus } from '../events/bus.js';
import { type BlockDevice, readPadded } from '../fat/block-device.js';
import { blockOffset, readGeometry } from '../fat/geometry.js';
import { scratchDevice, snapshotDevice } from '../fat/overlay-device.js';
import { HostJournal } from './host-journal.js';
import type { Input, TimedInput } from './inputs.js';
import { Machine, type MachineOptions } from './machine.js';
import { BUILT_IN_NAMES } from './user-programs.js';
import { OverrunWatchdog } from './watchdog.js';

/** This much of the disk's content is sent in events, so that the dashboard can show it for past ticks. */
const MIRROR_BYTES = 256 * 1024;

const MAX_PAUSE_MS = 5;

/** A long task that runs in pieces. After each piece it yields the fraction that is done, from 0 to 1. */
export type Progress = Generator<number, void>;

export interface SessionOptions
  extends Pick<MachineOptions, 'policy' | 'policies' | 'setup' | 'workload' | 'host' | 'loaded'> {
  readonly device: BlockDevice;
  /** If this is set, the device is never written, and file times are counted in ticks from `startTime`. */
  readonly scratch: boolean;
  readonly startTime: number;
  readonly timeLimit: TimeLimit;
}

export class Session {
  readonly bus = new Bus();
  readonly commandNames: readonly string[];
  inputs: TimedInput[] = [];
  /** This number rises with every tick and every input. */
  revision = 0;
  /** The tick that follows the first prompt. No input can come before it. */
  firstInputTick = 0;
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

  get hasWorkload(): boolean {
    return this.running.machine.kernel.arrivals.areUnderWay;
  }

  /** Boots as far as the first prompt. Subscribe to the bus first, or the boot's events are missed. */
  boot(): void {
    const { options, bus } = this;
    const { scratch, startTime } = options;
    const device = scratch ? scratchDevice(this.base) : this.base;
    const now = (): number => (scratch ? startTime + bus.tick / TICKS_PER_SECOND : Date.now() / 1000);
    const host = scratch ? this.host : options.host;

    const machine = new Machine({
      ...options,
      bus,
      device,
      host,
      now,
      watchdog: this.watchdog,
      terminal: 'dashboard',
      mirrorBytes: MIRROR_BYTES,
      announcesChoices: true,
    });
    this.current = { machine, device };
    while (!this.atPrompt) this.tick();
    this.firstInputTick = bus.tick;
    machine.startWorkload();
  }

  tick(): void {
    this.revision++;
    this.running.machine.kernel.step();
  }

  runWhile(shouldContinue: () => boolean): void {
    const { tick } = this.bus;
    this.running.machine.kernel.runWhile(shouldContinue);
    this.revision += this.bus.tick - tick;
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
    for (const _ of this.replay(through));
  }

  /** Does the work of `rewind` in pieces. If the caller stops early, the session is left as it was. */
  *replay(through: number): Progress {
    if (!this.options.scratch) throw new Error('only a scratch disk can be rewound');
    const { bus, host, watchdog } = this;
    const last = Math.max(through, this.firstInputTick - 1);
    const kept = this.inputs.filter(({ tick }) => tick <= last);
    const previous = { current: this.current, tick: bus.tick };
    let abandoned = true;
    bus.tick = 0;
    bus.emit({ type: 'rewound', through: last });
    for (const journal of [host, watchdog]) journal.startReplay();
    try {
      this.boot();
      for (const { tick, input } of [...kept, { tick: last + 1, input: undefined }]) {
        while (bus.tick < tick && !this.halted) {
          this.runBriefly(tick);
          yield bus.tick / (last + 1);
        }
        if (input) this.running.machine.apply(input);
      }
      this.inputs = kept;
      abandoned = false;
    } finally {
      if (abandoned) {
        this.current = previous.current;
        bus.tick = previous.tick;
      }
      for (const journal of [host, watchdog]) journal.endReplay(abandoned);
      bus.emit({ type: 'replayed', abandoned });
    }
  }

  /** Runs at least one tick towards tick `end`, and returns soon enough that no key press is kept waiting. */
  runBriefly(end: number, shouldContinue = (): boolean => true): void {
    const { bus } = this;
    const start = bus.tick;
    const deadline = performance.now() + MAX_PAUSE_MS;
    this.runWhile(() => bus.tick < end && shouldContinue() && (bus.tick === start || performance.now() < deadline));
  }

  /** Reads a block as it is now. This is for the part of a large disk that is not sent in events. */
  peekBlock(block: number): Uint8Array {
    const { device } = this.running;
    const geometry = readGeometry(device);
    return readPadded(device, blockOffset(geometry, block), geometry.blockSize);
  }

  /** Copies the whole disk as it is now. */
  diskImage(): Uint8Array {
    const device = this.current?.device ?? this.base;
    return readPadded(device, 0, device.size);
  }

  shutdown(): void {
    this.current?.machine.kernel.halt('shutdown');
  }

  private get running(): { machine: Machine; device: BlockDevice } {
    if (!this.current) throw new Error('the session has not booted');
    return this.current;
  }
}
