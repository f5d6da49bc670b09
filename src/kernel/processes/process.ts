// Defines the process control block. A process is a generator: it yields system calls, and the kernel answers them.
import { P_NO_ERR } from '../../abi/errors.js';
import type { ProcessAttributes } from '../../abi/process-attributes.js';
import type { Argv, ExitStatus, ProcessInfo, ProcessState, Program, Request } from '../../abi/syscalls.js';
import type { CallCounts } from '../../abi/unstarted-calls.js';
import type { Wait } from '../../events/process-events.js';
import type { Timing } from '../../events/urgency.js';
import type { Inode } from '../../fat/directory.js';
import type { Task, Turn } from '../../sched/task.js';
import type { OpenFile } from '../files/open-file.js';
import { BurstCounter } from './bursts.js';

/** Holds the processes that wait for one thing. A woken process tries its system call again. */
export type WaitQueue = Set<Process>;

export class Process implements Task {
  state: ProcessState = 'ready';
  exitStatus: ExitStatus = 'none';
  stoppedReported = false;
  interrupted = false;

  readonly children = new Set<Process>();
  /** The children that have ended or stopped and that `s_waitpid` has not reported yet, oldest first. */
  readonly changedChildren = new Set<Process>();
  readonly childWaiters: WaitQueue = new Set();

  /** What the process is blocked on. A sleep is kept while the process is stopped. */
  wait: Wait | undefined;
  waitQueue: WaitQueue | undefined;

  /** The system call that is not finished yet, because the process blocked or its tick ran out. */
  pending: Request | undefined;
  /** How many units are left of a pending `s_compute`. */
  unitsLeft = 0;
  /** The program receives the result of its last call when it next runs. */
  callResult: unknown;
  errno = P_NO_ERR;
  errorDetail = '';

  readonly descriptors: (OpenFile<Process> | undefined)[] = [];
  /** The working directory. A zombie has none, and neither has any process on a machine without a disk. */
  directory: Inode | undefined = undefined;

  remaining = Infinity;
  interactive = true;
  hasCpu = false;
  /** The base priority. `priority` is the effective one, which a lock may have raised. */
  ownPriority: number;
  /** A lock raises the priority or, under edf and rm, shortens the deadline or period. */
  inheritedPriority: number | undefined = undefined;
  inheritedTime: number | undefined = undefined;
  goesFirst = false;
  readonly turn: Turn = { task: this, ticks: 0, displaced: undefined, slot: undefined };
  readonly bursts: BurstCounter;
  /** The total computation that the process needs. For a periodic task this is the need of each job. */
  length = Infinity;
  position = 0;
  timing: Timing | undefined = undefined;
  runQueueNumber: number | undefined = undefined;
  lastCpu: number | undefined = undefined;
  ticksRun = 0;
  arrival = 0;
  readySince = 0;
  ticksReadyBefore = 0;
  tickets: number | undefined;
  /** This is set for a user's program, which may never yield. It counts the calls made without `yield*`. */
  untrusted: CallCounts | undefined;

  constructor(
    readonly pid: number,
    public parent: Process | undefined,
    readonly group: number,
    public priority: number,
    readonly argv: Argv,
    readonly program: Program,
    readonly attributes: ProcessAttributes,
  ) {
    this.ownPriority = priority;
    this.bursts = new BurstCounter(attributes.bursts);
  }

  get name(): string {
    return this.argv[0] ?? '';
  }

  get queue(): number | undefined {
    return this.attributes.queue;
  }

  get slice(): number | undefined {
    return this.attributes.slice;
  }

  get runnable(): boolean {
    return this.state === 'ready' || this.state === 'running';
  }

  snapshot(cpus: number): ProcessInfo {
    return Object.freeze({
      pid: this.pid,
      ppid: this.parent?.pid ?? 0,
      group: this.group,
      name: this.name,
      argv: this.argv,
      state: this.state,
      priority: this.ownPriority,
      wakeTick: this.wait?.for === 'sleep' ? this.wait.until + 1 : null,
      stoppedReported: this.stoppedReported,
      exitStatus: this.exitStatus,
      children: Object.freeze([...this.children].map((child) => child.pid)),
      descriptors: Object.freeze([...this.descriptors].map((file) => file?.id ?? -1)),
      ...(cpus > 1 ? { cpu: this.lastCpu ?? null } : {}),
    });
  }
}
