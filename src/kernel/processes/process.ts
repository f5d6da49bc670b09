// The process control block. A process is a generator: it yields system calls, and the kernel answers them.
import { P_NO_ERR } from '../../abi/errors.js';
import type { Plan } from '../../abi/plan.js';
import type { Argv, ExitStatus, ProcessInfo, ProcessState, Program, Request } from '../../abi/syscalls.js';
import type { Tally } from '../../abi/unstarted-calls.js';
import type { Wait } from '../../events/process-events.js';
import type { Task, Timing, Turn } from '../../sched/task.js';
import type { OpenFile } from '../files/open-file.js';
import { BurstCounter } from './bursts.js';

/** The processes that wait for one thing. Waking them only means "try your call again". */
export type WaitQueue = Set<Process>;

export class Process implements Task {
  state: ProcessState = 'ready';
  exitStatus: ExitStatus = 'none';
  stoppedReported = false;
  interrupted = false;

  readonly children = new Set<Process>();
  /** Children that have ended or stopped and not been reported, oldest news first. */
  readonly changedChildren = new Set<Process>();
  readonly childWaiters: WaitQueue = new Set();

  /** What it is blocked on. A sleep outlasts being stopped. */
  wait: Wait | undefined;
  waitQueue: WaitQueue | undefined;

  /** A call that it has made and that is not yet done, because it blocked or its tick ran out. */
  pending: Request | undefined;
  /** Of a pending computation that has begun. */
  unitsLeft = 0;
  /** The answer to its last call, handed over when it next runs. */
  answer: unknown;
  errno = P_NO_ERR;
  errorDetail = '';

  readonly descriptors: (OpenFile<Process> | undefined)[] = [];

  remaining = Infinity;
  interactive = true;
  hasCpu = false;
  /** `priority` is the effective one. */
  ownPriority: number;
  /** The priority, or else the deadline or period, that a lock lends it. */
  lent: number | undefined = undefined;
  lentTime: number | undefined = undefined;
  goesFirst = false;
  readonly turn: Turn = { task: this, ticks: 0, displaced: undefined, slot: undefined };
  readonly bursts: BurstCounter;
  /** How much work it was spawned with, which a periodic task has anew for each job. */
  length = Infinity;
  position = 0;
  timing: Timing | undefined = undefined;
  /** The number of its run queue, and of the CPU on which it last ran. */
  home: number | undefined = undefined;
  lastCpu: number | undefined = undefined;
  ticksRun = 0;
  arrival = 0;
  readySince = 0;
  ticksReadyBefore = 0;
  tickets: number | undefined;
  /** Set if its code comes from outside, and may never yield. It counts the calls made without `yield*`. */
  untrusted: Tally | undefined;

  constructor(
    readonly pid: number,
    public parent: Process | undefined,
    readonly group: number,
    public priority: number,
    readonly argv: Argv,
    readonly program: Program,
    readonly plan: Plan,
  ) {
    this.ownPriority = priority;
    this.bursts = new BurstCounter(plan.bursts);
  }

  get name(): string {
    return this.argv[0] ?? '';
  }

  get queue(): number | undefined {
    return this.plan.queue;
  }

  get slice(): number | undefined {
    return this.plan.slice;
  }

  get runnable(): boolean {
    return this.state === 'ready' || this.state === 'running';
  }

  snapshot(cpus: number): ProcessInfo {
    return Object.freeze({
      ...(cpus > 1 ? { cpu: this.lastCpu ?? null } : {}),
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
      descriptors: Object.freeze(Array.from(this.descriptors, (file) => file?.id ?? -1)),
    });
  }
}
