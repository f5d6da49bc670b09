// The kernel and its tick. There are no threads, timers or promises: `tick()` is an ordinary call.

import { F_READ, F_WRITE, STDERR_FILENO } from '../abi/constants.js';
import { P_EBUSY, P_EINVAL, P_ENODEV } from '../abi/errors.js';
import { INIT_PID, MAX_PROCESSES } from '../abi/limits.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import type { Filesystem } from '../fat/filesystem.js';
import { USUAL_CONVENTIONS } from '../sched/settings/conventions.js';
import { affinityProblem, changedSetup, type Setup, USUAL_SETUP } from '../sched/settings/setup.js';
import { parseSpec } from '../sched/settings/spec.js';
import type { Cpu } from './cpus/cpu.js';
import type { Configuration } from './cpus/cpus.js';
import { Deadlines } from './cpus/deadlines.js';
import { Scheduler } from './cpus/scheduler.js';
import { Descriptors } from './files/descriptors.js';
import { Terminal } from './files/terminal.js';
import { Locks } from './locks/locks.js';
import type { KernelOptions } from './options.js';
import { Arrivals } from './processes/arrivals.js';
import { execute } from './processes/execute.js';
import { OffCpu } from './processes/zero-time-calls.js';
import type { Process } from './processes/process.js';
import { ProcessTable } from './processes/process-table.js';
import type { SpawnRequest } from './processes/spawn-request.js';
import type { Services } from './context.js';

const BATCH_TICKS = 1024;
const END_OF_TICK = { type: 'tick' } as const;

export class Kernel implements Services {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly descriptors: Descriptors;
  readonly deadlines: Deadlines;
  readonly locks: Locks;
  readonly processes: ProcessTable;
  readonly terminal: Terminal;
  readonly arrivals = new Arrivals(this);
  /** Takes effect at the end of the tick. */
  haltRequest: Services['haltRequest'];
  halted: 'shutdown' | 'crash' | undefined;
  /** A tick is left open while it waits for piped input, or when the watchdog has unwound it. */
  private hasBegun = false;
  private hasChosen = false;
  private readonly offCpu = new OffCpu(this);

  constructor(readonly options: KernelOptions) {
    const { bus, policy, setup = USUAL_SETUP, watchdog, maxProcesses = MAX_PROCESSES } = options;
    this.bus = bus;
    this.scheduler = new Scheduler(bus, {
      spec: policy,
      setup,
      surroundings: { ...USUAL_CONVENTIONS, origin: 0, firstQueue: 0, watchdog },
    });
    this.descriptors = new Descriptors(bus);
    this.deadlines = new Deadlines(bus);
    this.locks = new Locks(bus, this.scheduler);
    this.processes = new ProcessTable(bus, this.scheduler, this.descriptors, this.deadlines, this.locks, maxProcesses);
    this.terminal = new Terminal(this, options.terminal);
  }

  tick(): void {
    if (this.halted !== undefined) return;
    const { bus, scheduler, arrivals, offCpu, deadlines, terminal } = this;
    if (!this.hasBegun) {
      scheduler.advance();
      if (bus.tick >= arrivals.nextTick) arrivals.admit(bus.tick);
      if (scheduler.hasSleepers) scheduler.wakeSleepers(bus.tick);
      this.hasBegun = true;
    }
    if (!this.hasChosen) {
      scheduler.choose(this.options.announcesChoices === true);
      if (this.locks.areInUse) offCpu.askForLocks();
      scheduler.dispatch();
      this.hasChosen = true;
    }
    terminal.starved = false;
    for (let cpu = 0; cpu < scheduler.running.length; cpu++) execute(this, scheduler.running[cpu] as Cpu);
    // Piped input must arrive "at once", so the tick stays open and the next call carries on with it.
    if (terminal.starved) return;
    if (offCpu.hasSleepers) offCpu.finishSleeps(bus.tick);
    if (deadlines.areComing) deadlines.check(bus.tick);
    if (this.haltRequest !== undefined) this.halt(this.haltRequest.cause);
    this.hasBegun = this.hasChosen = false;
    bus.emit(END_OF_TICK);
    bus.tick++;
  }

  /** Runs ticks up to tick `end`, for as long as `more` says so. With loaded code that is much faster than a call for each. */
  runWhile(more: (() => boolean) | undefined, end = Infinity): void {
    const { watchdog } = this.options;
    let going = true;
    const ticks = (): void => {
      going = this.runBatch(more, end);
    };
    while (going) watchdog ? watchdog.batch(ticks) : ticks();
  }

  /** Returns whether there is more to run. */
  private runBatch(more: (() => boolean) | undefined, end: number): boolean {
    for (let done = 0; done < BATCH_TICKS; done++) {
      if (this.halted !== undefined || this.bus.tick >= end) return false;
      const wasUnwound = this.hasBegun && !this.terminal.starved;
      if (more !== undefined && !wasUnwound && !more()) return false;
      this.tick();
    }
    return true;
  }

  get disk(): Filesystem {
    if (!this.options.disk) throw new SystemError(P_ENODEV, 'no filesystem is mounted');
    return this.options.disk;
  }

  reconfigure(changes: Partial<Configuration>): void {
    this.scheduler.reconfigure(changes);
    this.locks.reconfigure();
  }

  switchPolicy(spec: string): void {
    this.reconfigure({ spec: parseSpec(spec, this.options.policies) });
  }

  changeSetup(changes: Partial<Setup>): void {
    const setup = changedSetup(this.scheduler.configuration.setup, changes);
    const isBound = ({ plan, state }: Process): boolean => plan.affinity !== undefined && state !== 'zombie';
    const bound = this.processes.all().find(isBound);
    if (bound && (setup.queues === 'shared' || changes.cpus))
      throw new SystemError(P_EBUSY, `${bound.name} has an affinity`);
    this.reconfigure({ setup });
  }

  spawn(birth: SpawnRequest): Process {
    const { affinity } = birth.plan ?? {};
    const { cpus, queues } = this.scheduler.configuration.setup;
    // The CPUs of a workload were checked at its start.
    const problem = birth.parent && affinityProblem(affinity, cpus);
    if (problem) throw new SystemError(P_EINVAL, problem);
    if (affinity && queues === 'shared') this.changeSetup({ queues: 'per-cpu' });
    const process = this.processes.spawn(birth);
    if (process.plan.onlyComputes) this.offCpu.run(process);
    return process;
  }

  /** The sleep starts with the first tick whose runners have not been chosen. */
  sleep(process: Process, ticks: number, isBetweenJobs?: boolean): void {
    const until = this.scheduler.nextTick + ticks - 1;
    process.bursts.end();
    this.scheduler.block(process, isBetweenJobs ? { for: 'sleep', until, isBetweenJobs } : { for: 'sleep', until });
    if (process.plan.onlyComputes) this.offCpu.expect(process, until);
  }

  /** Starts a process that has no parent, in the foreground, with the terminal as its descriptors 0, 1 and 2. */
  launch({ main, argv, priority }: Pick<SpawnRequest, 'main' | 'argv' | 'priority'>): Process {
    const files = [F_READ, F_WRITE, F_WRITE].map((mode, fd) =>
      this.descriptors.create(this.terminal.stream(fd === STDERR_FILENO), mode),
    );
    const process = this.processes.spawn({ main, argv, priority, files });
    this.terminal.setForeground(process.group, process);
    return process;
  }

  /** A shutdown ends every process and unmounts the disk. A crash does neither. */
  halt(cause: 'shutdown' | 'crash'): void {
    if (this.halted) return;
    this.halted = cause;
    if (cause === 'shutdown') {
      const everyone = this.processes.all();
      for (const process of everyone) process.childWaiters.clear();
      for (const process of everyone.reverse()) {
        const willing = process.pid === INIT_PID || process === this.haltRequest?.by;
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
}
