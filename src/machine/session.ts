// A machine together with the journal of its inputs. On a scratch disk it can go back in time:
// a fresh machine is fed the same inputs at the same ticks, and so comes to the same state.
import { TICKS_PER_SECOND } from '../abi/limits.js';
import type { HostFiles, TimeLimit } from '../abi/ports.js';
import { Bus } from '../events/bus.js';
import { type BlockDevice, readPadded } from '../fat/block-device.js';
import { offsetOf, recognise } from '../fat/geometry.js';
import { scratchDevice, snapshotDevice } from '../fat/overlay-device.js';
import type { PolicyType } from '../sched/policy.js';
import type { Setup } from '../sched/settings/setup.js';
import type { Command } from '../user/command.js';
import { HostJournal } from './host-journal.js';
import type { Input, TimedInput } from './inputs.js';
import type { Workload } from './jobs.js';
import { Machine } from './machine.js';
import { BUILT_IN_NAMES } from './own-programs.js';
import { OverrunWatchdog } from './watchdog.js';

/** How much of the disk's content travels on the bus, so that the past can show it. */
const MIRROR_BYTES = 256 * 1024;

const BRIEF_MS = 5;

/** Long work in pieces. After each it yields how much is done, from 0 to 1. */
export type Progress = Generator<number, void>;

export interface SessionOptions {
  readonly device: BlockDevice;
  /** The device is never written, and file times follow the ticks from `startTime` on. */
  readonly scratch: boolean;
  readonly startTime: number;
  readonly policy: string;
  readonly host: HostFiles;
  readonly timeLimit: TimeLimit;
  readonly loaded?: readonly Command[];
  /** The built-in ones, and those that were loaded. */
  readonly policies?: readonly PolicyType[];
  readonly setup?: Partial<Setup>;
  readonly workload?: Workload;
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

  get hasWorkload(): boolean {
    return this.running.machine.kernel.arrivals.areUnderWay;
  }

  /** Boots as far as the first prompt. Subscribe first. */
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
    this.firstFreeTick = bus.tick;
    machine.startWorkload();
  }

  tick(): void {
    this.revision++;
    this.running.machine.kernel.tick();
  }

  runWhile(more: () => boolean): void {
    const { tick } = this.bus;
    this.running.machine.kernel.runWhile(more);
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

  /** `rewind` in pieces. If it is ended early, nothing has changed. */
  *replay(through: number): Progress {
    if (!this.options.scratch) throw new Error('only a scratch disk can be rewound');
    const { bus, host, watchdog } = this;
    const last = Math.max(through, this.firstFreeTick - 1);
    const kept = this.inputs.filter(({ tick }) => tick <= last);
    const former = { current: this.current, tick: bus.tick };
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
        this.current = former.current;
        bus.tick = former.tick;
      }
      for (const journal of [host, watchdog]) journal.endReplay(abandoned);
      bus.emit({ type: 'replayed', abandoned });
    }
  }

  /** Runs at least one tick towards tick `end`, but no more than keeps a key waiting. */
  runBriefly(end: number, more = (): boolean => true): void {
    const { bus } = this;
    const start = bus.tick;
    const deadline = performance.now() + BRIEF_MS;
    this.runWhile(() => bus.tick < end && more() && (bus.tick === start || performance.now() < deadline));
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
