// The kernel and its tick. There are no threads, timers or promises: `tick()` is an ordinary call.
import { F_READ, F_WRITE, STDERR_FILENO } from '../abi/constants.js';
import { P_ENODEV } from '../abi/errors.js';
import { INIT_PID, MAX_PROCESSES } from '../abi/limits.js';
import type { HostFiles, Watchdog } from '../abi/ports.js';
import type { Main } from '../abi/syscalls.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import type { Filesystem } from '../fat/filesystem.js';
import type { PolicyType } from '../sched/policy.js';
import type { Spec } from '../sched/spec.js';
import { parseSpec } from '../sched/spec.js';
import { Cpu } from './cpu.js';
import { Descriptors } from './descriptors.js';
import { OffCpu } from './off-cpu.js';
import type { Process } from './process.js';
import { type Birth, ProcessTable } from './process-table.js';
import { Scheduler } from './scheduler.js';
import { Terminal, type TerminalKind } from './terminal.js';

interface KernelOptions {
  readonly bus: Bus;
  readonly policy: Spec;
  /** Those that it can switch to, if not just the built-in ones. */
  readonly policies?: readonly PolicyType[];
  readonly terminal: TerminalKind;
  readonly disk?: Filesystem;
  readonly host: HostFiles;
  readonly maxProcesses?: number;
  /** Watches the `untrusted` programs and all that they spawn. */
  readonly watchdog?: Watchdog;
  readonly untrusted?: ReadonlySet<Main>;
}

/** A process that the kernel starts by itself, at no cost in ticks. */
interface Arrival extends Birth {
  readonly tick: number;
}

const BATCH_TICKS = 1024;
const END_OF_TICK = { type: 'tick' } as const;

export class Kernel {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly descriptors: Descriptors;
  readonly processes: ProcessTable;
  readonly terminal: Terminal;
  /** Takes effect at the end of the tick. */
  haltRequest: 'shutdown' | 'crash' | undefined;
  halted: 'shutdown' | 'crash' | undefined;
  /** A tick is left open while it waits for piped input, or when the watchdog has unwound it. */
  private phase: 'between' | 'choosing' | 'running' = 'between';
  private readonly cpu = new Cpu(this);
  private readonly offCpu = new OffCpu(this);
  /** Latest first, so that the next one can be popped. */
  private arrivals: Arrival[] = [];

  constructor(readonly options: KernelOptions) {
    this.bus = options.bus;
    this.scheduler = new Scheduler(this.bus, options.policy, options.watchdog);
    this.descriptors = new Descriptors(this.bus);
    this.processes = new ProcessTable(
      this.bus,
      this.scheduler,
      this.descriptors,
      options.maxProcesses ?? MAX_PROCESSES,
    );
    this.terminal = new Terminal(this, options.terminal);
  }

  tick(): void {
    if (this.halted) return;
    const { bus, scheduler, terminal, cpu } = this;
    if (this.phase === 'between') {
      scheduler.advance(bus.tick);
      this.admitArrivals();
      scheduler.wakeSleepers(bus.tick);
      this.phase = 'choosing';
    }
    if (this.phase === 'choosing') cpu.load(scheduler.dispatch());
    this.phase = 'running';
    terminal.starved = false;
    cpu.run();
    // Piped input must arrive "at once", so the tick stays open and the next call carries on with it.
    if (terminal.starved) return;
    this.offCpu.finishSleeps(bus.tick);
    if (this.haltRequest) this.halt(this.haltRequest);
    this.phase = 'between';
    bus.emit(END_OF_TICK);
    bus.tick++;
  }

  /** Runs ticks for as long as `more` says so. With loaded code that is much faster than a call for each. */
  runWhile(more: () => boolean): void {
    const { watchdog } = this.options;
    let going = true;
    const ticks = (): void => {
      for (let done = 0; going && done < BATCH_TICKS; done++) {
        const wasUnwound = this.phase !== 'between' && !this.terminal.starved;
        going = !this.halted && (wasUnwound || more());
        if (going) this.tick();
      }
    };
    while (going) watchdog ? watchdog.batch(ticks) : ticks();
  }

  switchPolicy(spec: string): void {
    this.scheduler.switchTo(parseSpec(spec, this.options.policies));
  }

  get disk(): Filesystem {
    if (!this.options.disk) throw new SystemError(P_ENODEV, 'no filesystem is mounted');
    return this.options.disk;
  }

  /** Some of a workload's jobs are still to come, or alive. */
  get hasWorkload(): boolean {
    return this.arrivals.length > 0 || this.processes.all().some(({ parent, pid }) => !parent && pid !== INIT_PID);
  }

  spawn(birth: Birth): Process {
    const process = this.processes.spawn(birth);
    if (process.plan.onlyComputes) this.offCpu.run(process);
    return process;
  }

  /** The sleep starts with the first tick whose runner has not been chosen. */
  sleep(process: Process, ticks: number): void {
    const until = this.scheduler.nextTick + ticks - 1;
    process.bursts.end();
    this.scheduler.block(process, { for: 'sleep', until });
    if (process.plan.onlyComputes) this.offCpu.expect(process, until);
  }

  /** Starts a process that has no parent, in the foreground, with the terminal as its descriptors 0, 1 and 2. */
  launch({ main, argv, priority }: Pick<Birth, 'main' | 'argv' | 'priority'>): Process {
    const files = [F_READ, F_WRITE, F_WRITE].map((mode, fd) =>
      this.descriptors.create(this.terminal.stream(fd === STDERR_FILENO), mode),
    );
    const process = this.processes.spawn({ main, argv, priority, files });
    this.terminal.setForeground(process.group, process);
    return process;
  }

  /** Arrivals of one tick are admitted in the order given. */
  expect(arrivals: readonly Arrival[]): void {
    this.processes.limit += arrivals.length;
    this.arrivals = arrivals.toSorted((a, b) => a.tick - b.tick).reverse();
  }

  /** A shutdown ends every process and unmounts the disk. A crash does neither. */
  halt(cause: 'shutdown' | 'crash'): void {
    if (this.halted) return;
    this.halted = cause;
    if (cause === 'shutdown') {
      const everyone = this.processes.all();
      for (const process of everyone) process.childWaiters.clear();
      for (const process of everyone.reverse()) {
        const willing = process.pid === INIT_PID || (process.state === 'running' && this.haltRequest);
        if (process.state !== 'zombie') this.processes.end(process, willing ? 0 : undefined);
        if (process.parent) this.processes.reap(process);
      }
      this.unmount();
    }
    this.bus.emit({ type: 'halted', cause });
  }

  private unmount(): void {
    try {
      this.options.disk?.unmount();
    } catch (error) {
      // The disk has reported the failure on the bus, and the machine must still come to a halt.
      if (!(error instanceof SystemError)) throw error;
    }
  }

  private admitArrivals(): void {
    const { arrivals } = this;
    while (arrivals.length > 0 && (arrivals.at(-1)?.tick ?? 0) <= this.bus.tick) {
      const arrival = arrivals.pop();
      if (arrival) this.spawn(arrival);
    }
  }
}
