// Holds every process. It creates and ends them, gives orphans to init, and reaps zombies.
import { P_ENOMEM, P_ESRCH } from '../../abi/errors.js';
import { DEFAULT_PRIORITY, INIT_PID } from '../../abi/limits.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import type { Deadlines } from '../cpus/deadlines.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Descriptors } from '../files/descriptors.js';
import type { WorkingDirectories } from '../files/working-directories.js';
import type { Locks } from '../locks/locks.js';
import { startLoadedProgram, warnOfUnstartedCalls } from './loaded-programs.js';
import { Process, type WaitQueue } from './process.js';
import type { SpawnRequest } from './spawn-request.js';

/** The parts of the kernel that are needed to change the state of a process. */
export interface ProcessContext {
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly processes: ProcessTable;
  readonly locks: Locks;
}

export class ProcessTable {
  private readonly byPid = new Map<number, Process>();
  private lastPid = 0;
  /** These processes are woken whenever any process ends or stops. */
  readonly exitOrStopWaiters: WaitQueue = new Set();

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
    private readonly descriptors: Descriptors,
    private readonly directories: WorkingDirectories,
    private readonly deadlines: Deadlines,
    private readonly locks: Locks,
    public limit: number,
  ) {}

  /** Returns the processes in the order of their PIDs. */
  all(): Process[] {
    return [...this.byPid.values()];
  }

  get(pid: number): Process {
    const process = this.byPid.get(pid);
    if (!process) throw new SystemError(P_ESRCH);
    return process;
  }

  inGroup(group: number): Process[] {
    return this.all().filter((process) => process.group === group);
  }

  spawn(request: SpawnRequest): Process {
    const { main, argv, parent, group, priority = DEFAULT_PRIORITY, length, files = [], untrusted, job } = request;
    // A process without a parent is started by the kernel, which has already made room for it.
    if (parent && this.byPid.size >= this.limit)
      throw new SystemError(P_ENOMEM, `the process table is full at ${this.limit}`);
    const pid = ++this.lastPid;
    const ownArgv = Object.freeze([...argv]);
    const program = untrusted ? startLoadedProgram(main, ownArgv) : main(ownArgv);
    const process = new Process(pid, parent, group ?? pid, priority, ownArgv, program, request.attributes ?? {});
    process.tickets = request.attributes?.tickets;
    process.position = job ?? pid;
    process.arrival = this.bus.tick;
    process.remaining = process.length = length ?? Infinity;
    process.interactive = length === undefined;
    process.untrusted = untrusted ? {} : undefined;
    this.byPid.set(pid, process);
    parent?.children.add(process);
    this.bus.emit({ type: 'created', pid, ppid: parent?.pid ?? 0, group: process.group, priority, argv: ownArgv, job });
    this.directories.admit(process, request.directory ?? parent?.directory);
    for (const [fd, file] of files.entries()) if (file) this.descriptors.attach(process, fd, file);
    this.deadlines.admit(process, this.scheduler.nextTick);
    this.locks.admit(process);
    this.scheduler.makeReady(process);
    return process;
  }

  /** Makes the process a zombie. With a `code` it has exited, and without one a signal has killed it. */
  end(process: Process, code?: number): void {
    const { pid } = process;
    if (process.untrusted) warnOfUnstartedCalls(process, process.untrusted);
    this.scheduler.terminate(process);
    process.exitStatus = code === undefined ? 'signaled' : 'exited';
    this.bus.emit(code === undefined ? { type: 'signaled', pid } : { type: 'exited', pid, code });
    this.bus.emit({ type: 'zombie', pid });
    this.locks.releaseAll(process);
    this.orphanChildrenOf(process);
    this.descriptors.closeAll(process);
    this.directories.release(process);
    this.notifyParent(process);
  }

  /** Plays the part of SIGCHLD: records that the child has stopped or ended, and wakes a parent that waits. */
  notifyParent(child: Process): void {
    this.scheduler.wakeAll(this.exitOrStopWaiters);
    if (child.parent) {
      child.parent.changedChildren.add(child);
      this.scheduler.wakeAll(child.parent.childWaiters);
    } else if (child.state === 'zombie') this.reap(child);
  }

  reap(zombie: Process): void {
    zombie.parent?.children.delete(zombie);
    zombie.parent?.changedChildren.delete(zombie);
    this.byPid.delete(zombie.pid);
    this.bus.emit({ type: 'reaped', pid: zombie.pid });
  }

  private orphanChildrenOf(process: Process): void {
    const init = this.byPid.get(INIT_PID);
    const orphans = [...process.children];
    process.children.clear();
    process.changedChildren.clear();
    for (const child of orphans) {
      child.parent = init?.state === 'zombie' ? undefined : init;
      child.parent?.children.add(child);
      this.bus.emit({ type: 'orphaned', pid: child.pid });
    }
    for (const child of orphans) if (child.state === 'zombie') this.notifyParent(child);
  }
}
