// The kernel owns the scheduler, the processes, the locks and the open files. Start reading at `tick`.

import { F_READ, F_WRITE, STDERR_FILENO } from '../abi/constants.js';
import { P_EBUSY, P_EINVAL, P_ENODEV } from '../abi/errors.js';
import { INIT_PID, MAX_PROCESSES } from '../abi/limits.js';
import { SystemError } from '../abi/system-error.js';
import type { Bus } from '../events/bus.js';
import type { Filesystem } from '../fat/filesystem.js';
import { DEFAULT_CONVENTIONS } from '../sched/settings/conventions.js';
import { affinityProblem, changedSetup, DEFAULT_SETUP, type Setup } from '../sched/settings/setup.js';
import { parseSpec } from '../sched/settings/spec.js';
import type { KernelContext } from './context.js';
import type { Cpu } from './cpus/cpu.js';
import type { Configuration } from './cpus/cpus.js';
import { Deadlines } from './cpus/deadlines.js';
import { Scheduler } from './cpus/scheduler.js';
import { Descriptors } from './files/descriptors.js';
import { Terminal } from './files/terminal.js';
import { WorkingDirectories } from './files/working-directories.js';
import { Locks } from './locks/locks.js';
import type { KernelOptions } from './options.js';
import { Arrivals } from './processes/arrivals.js';
import { execute } from './processes/execute.js';
import type { Process } from './processes/process.js';
import { ProcessTable } from './processes/process-table.js';
import type { SpawnRequest } from './processes/spawn-request.js';
import { ZeroTimeCalls } from './processes/zero-time-calls.js';
import { TickLoop, type TickSteps } from './tick-loop.js';

const END_OF_TICK = { type: 'tick' } as const;

export class Kernel implements KernelContext, TickSteps {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly descriptors: Descriptors;
  readonly directories: WorkingDirectories;
  readonly deadlines: Deadlines;
  readonly locks: Locks;
  readonly processes: ProcessTable;
  readonly terminal: Terminal;
  readonly arrivals = new Arrivals(this);
  /** A request to shut down or crash takes effect at the end of the tick. */
  haltRequest: KernelContext['haltRequest'];
  halted: 'shutdown' | 'crash' | undefined;
  private readonly zeroTimeCalls = new ZeroTimeCalls(this);
  private readonly loop = new TickLoop(this);

  constructor(readonly options: KernelOptions) {
    const { bus, policy, setup = DEFAULT_SETUP, watchdog, maxProcesses = MAX_PROCESSES } = options;
    this.bus = bus;
    this.scheduler = new Scheduler(bus, {
      spec: policy,
      setup,
      policyContext: { ...DEFAULT_CONVENTIONS, origin: 0, firstQueue: 0, watchdog },
    });
    this.descriptors = new Descriptors(bus);
    this.directories = new WorkingDirectories(bus, options.disk);
    this.deadlines = new Deadlines(bus);
    this.locks = new Locks(bus, this.scheduler);
    this.processes = new ProcessTable(
      bus,
      this.scheduler,
      this.descriptors,
      this.directories,
      this.deadlines,
      this.locks,
      maxProcesses,
    );
    this.terminal = new Terminal(this, options.terminal);
  }

  /** Runs one tick of the clock. Code outside the kernel calls `step` or `runWhile`, which call this. */
  tick(): void {
    const now = this.bus.tick;
    this.scheduler.advanceTime(); // The policy ages or boosts processes, if it is that kind of policy.
    this.arrivals.admit(now); // New jobs join the ready queue.
    this.scheduler.wakeSleepers(now); // Processes whose sleep is over join it too.
    this.choose(); // The policy picks a process for each CPU.
    this.run(); // Each of those processes runs for one tick.
    this.account(); // Deadlines are checked, and the clock moves on.
  }

  choose(): void {
    this.scheduler.choose(this.options.announcesChoices === true);
    if (this.locks.areInUse) this.zeroTimeCalls.acquireLocks();
    this.scheduler.dispatch();
  }

  run(): void {
    const { scheduler } = this;
    for (let cpu = 0; cpu < scheduler.running.length; cpu++) execute(this, scheduler.running[cpu] as Cpu);
  }

  /** Ends the tick, unless a process is waiting for piped input, which must arrive within the same tick. */
  account(): void {
    if (this.terminal.isAwaitingPipe) return;
    const { bus } = this;
    this.zeroTimeCalls.finishSleeps(bus.tick);
    this.deadlines.check(bus.tick);
    if (this.haltRequest !== undefined) this.halt(this.haltRequest.cause);
    this.scheduler.phase = 'between-ticks';
    bus.emit(END_OF_TICK);
    bus.tick++;
  }

  /** Runs the next tick, or the rest of an interrupted one. A halted kernel does nothing. */
  step(): void {
    this.loop.step();
  }

  runWhile(shouldContinue: (() => boolean) | undefined, endTick = Infinity): void {
    this.loop.runWhile(shouldContinue, endTick);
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
    const hasAffinity = ({ attributes, state }: Process): boolean =>
      attributes.affinity !== undefined && state !== 'zombie';
    const pinned = this.processes.all().find(hasAffinity);
    if (pinned && (setup.queues === 'shared' || changes.cpus))
      throw new SystemError(P_EBUSY, `${pinned.name} has an affinity`);
    this.reconfigure({ setup });
  }

  spawn(request: SpawnRequest): Process {
    const { affinity } = request.attributes ?? {};
    const { cpus, queues } = this.scheduler.configuration.setup;
    // A workload's jobs have no parent, and their affinities were checked when the workload started.
    const problem = request.parent && affinityProblem(affinity, cpus);
    if (problem) throw new SystemError(P_EINVAL, problem);
    if (affinity && queues === 'shared') this.changeSetup({ queues: 'per-cpu' });
    const process = this.processes.spawn(request);
    if (process.attributes.onlyComputes) this.zeroTimeCalls.run(process);
    return process;
  }

  /** Blocks the process for `ticks` ticks, counted from the first tick that has not been scheduled yet. */
  sleep(process: Process, ticks: number, isBetweenJobs?: boolean): void {
    const until = this.scheduler.nextTick + ticks - 1;
    process.bursts.end();
    this.scheduler.block(process, isBetweenJobs ? { for: 'sleep', until, isBetweenJobs } : { for: 'sleep', until });
    if (process.attributes.onlyComputes) this.zeroTimeCalls.addSleeper(process, until);
  }

  /** Starts a process that has no parent, in the foreground, with the terminal as its descriptors 0, 1 and 2. */
  launch(request: Pick<SpawnRequest, 'main' | 'argv' | 'priority' | 'directory'>): Process {
    const files = [F_READ, F_WRITE, F_WRITE].map((mode, fd) =>
      this.descriptors.create(this.terminal.stream(fd === STDERR_FILENO), mode),
    );
    const process = this.processes.spawn({ ...request, files });
    this.terminal.setForeground(process.group, process);
    return process;
  }

  /** A shutdown ends every process and unmounts the disk. A crash does neither. */
  halt(cause: 'shutdown' | 'crash'): void {
    if (this.halted) return;
    this.halted = cause;
    if (cause === 'shutdown') {
      const processes = this.processes.all();
      for (const process of processes) process.childWaiters.clear();
      for (const process of processes.reverse()) {
        const exitsNormally = process.pid === INIT_PID || process === this.haltRequest?.by;
        if (process.state !== 'zombie') this.processes.end(process, exitsNormally ? 0 : undefined);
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
