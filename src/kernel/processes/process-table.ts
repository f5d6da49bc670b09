// Birth, death and family: spawning, zombies, orphans and reaping.
import { P_ENOMEM, P_ESRCH } from '../../abi/errors.js';
import { DEFAULT_PRIORITY, INIT_PID } from '../../abi/limits.js';
import { SystemError } from '../../abi/system-error.js';
import type { Bus } from '../../events/bus.js';
import type { Deadlines } from '../cpus/deadlines.js';
import type { Scheduler } from '../cpus/scheduler.js';
import type { Descriptors } from '../files/descriptors.js';
import type { Locks } from '../locks/locks.js';
import { checked, warnOfUnstartedCalls } from './loaded-programs.js';
import { Process, type WaitQueue } from './process.js';
import type { SpawnRequest } from './spawn-request.js';

export class ProcessTable {
  private readonly byPid = new Map<number, Process>();
  private lastPid = 0;
  /** Woken whenever any process ends or stops. */
  readonly departures: WaitQueue = new Set();

  constructor(
    private readonly bus: Bus,
    private readonly scheduler: Scheduler,
    private readonly descriptors: Descriptors,
    private readonly deadlines: Deadlines,
    private readonly locks: Locks,
    public limit: number,
  ) {}

  /** In the order of their PIDs. */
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

  spawn(birth: SpawnRequest): Process {
    const { main, argv, parent, group, priority = DEFAULT_PRIORITY, length, files = [], untrusted, job } = birth;
    // What the kernel starts itself has had room made for it.
    if (parent && this.byPid.size >= this.limit)
      throw new SystemError(P_ENOMEM, `the process table is full at ${this.limit}`);
    const pid = ++this.lastPid;
    const ownArgv = Object.freeze([...argv]);
    const process = new Process(
      pid,
      parent,
      group ?? pid,
      priority,
      ownArgv,
      untrusted ? checked(main, ownArgv) : main(ownArgv),
      birth.plan ?? {},
    );
    process.tickets = birth.plan?.tickets;
    process.position = job ?? pid;
    process.arrival = this.bus.tick;
    process.remaining = process.length = length ?? Infinity;
    process.interactive = length === undefined;
    process.untrusted = untrusted ? {} : undefined;
    this.byPid.set(pid, process);
    parent?.children.add(process);
    this.bus.emit({ type: 'created', pid, ppid: parent?.pid ?? 0, group: process.group, priority, argv: ownArgv, job });
    for (const [fd, file] of files.entries()) if (file) this.descriptors.attach(process, fd, file);
    this.deadlines.admit(process, this.scheduler.nextTick);
    this.locks.admit(process);
    this.scheduler.makeReady(process);
    return process;
  }

  /** Ends a process: by its own exit if there is a code, else as signalled. It stays a zombie until reaped. */
  end(process: Process, code?: number): void {
    const { pid } = process;
    if (process.untrusted) warnOfUnstartedCalls(process, process.untrusted);
    this.scheduler.retire(process);
    process.exitStatus = code === undefined ? 'signaled' : 'exited';
    this.bus.emit(code === undefined ? { type: 'signaled', pid } : { type: 'exited', pid, code });
    this.bus.emit({ type: 'zombie', pid });
    this.locks.giveBack(process);
    this.orphanChildrenOf(process);
    this.descriptors.closeAll(process);
    this.notifyParent(process);
  }

  /** This is P_SIGCHLD: the parent has news to collect, and wakes if it is waiting for any. */
  notifyParent(child: Process): void {
    this.scheduler.wakeAll(this.departures);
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
