// Keeps the dashboard's copy of the process table and the open-file table, built from events.
import { INIT_PID } from '../../../abi/limits.js';
import type { Argv, ProcessState } from '../../../abi/syscalls.js';
import { OWNER } from '../../../events/disk-events.js';
import type { EventOf, MachineEvent } from '../../../events/events.js';
import type { OpenFileInfo, Wait } from '../../../events/process-events.js';
import { isCpuEvent } from '../../../events/scheduler-events.js';
import {
  countEvent,
  type Metrics,
  metricsOf,
  newTimes,
  nextTimes,
  type ProcessTimes,
} from '../../../machine/process-times.js';
import type { ProcessLabel } from '../../history/process-label.js';
import { pushBounded, type ViewModel } from '../../history/view-model.js';

const ENDED_KEPT = 100;
const CALLS_KEPT = 24;

export interface ProcessRecord {
  readonly pid: number;
  readonly ppid: number;
  readonly group: number;
  readonly who: ProcessLabel;
  readonly argv: Argv;
  readonly priority: number;
  /** The priority inherited through a lock. Under edf and rm, a deadline or period is inherited instead. */
  readonly inheritedPriority: number | undefined;
  readonly inheritedTime: number | undefined;
  /** A running process is stored as ready. `stateOf` tells the two apart. */
  readonly state: Exclude<ProcessState, 'running'> | 'reaped';
  readonly wait: Wait | undefined;
  readonly endReason: string | undefined;
  readonly changedAt: number;
  readonly job: { readonly number: number; readonly command: string } | undefined;
  readonly lastCpu: number | undefined;
  /** For a periodic task, these are the times of its current job. */
  readonly times: ProcessTimes;
  readonly timing: EventOf<'timed'> | undefined;
  readonly jobsDone: number;
  readonly misses: number;
  /** The slot of the working directory, or `OWNER.root`. */
  readonly directory: number;
  /** For each descriptor, its row of the open-file table. */
  readonly descriptors: readonly (number | null)[];
  readonly calls: readonly { readonly tick: number; readonly event: EventOf<'syscall'> }[];
}

const NO_TOTALS: Metrics & { readonly jobs: number } = { jobs: 0, turnaround: 0, waiting: 0, response: 0 };

export class ProcessesView implements ViewModel {
  /** The processes that have not been reaped, in the order of their PIDs. */
  readonly alive = new Map<number, ProcessRecord>();
  readonly ended: ProcessRecord[] = [];
  /** A workload's ended jobs are all kept, while `ended` keeps only the latest of the other processes. */
  readonly endedJobs: ProcessRecord[] = [];
  readonly openFiles = new Map<number, OpenFileInfo>();
  workload: (EventOf<'workload-started'> & { readonly start: number }) | undefined;
  /** The metrics summed over the workload's completed jobs. */
  totals = NO_TOTALS;
  /** The ticks in which the shell, or anything else, has run while the workload was under way. */
  ticksOfOthers = 0;
  /** The PIDs that ran in the last tick. */
  private runningPids: (number | undefined)[] = [];
  private timeIsUp = false;

  get workloadIsDone(): boolean {
    return this.timeIsUp || this.endedJobs.length === this.workload?.jobs;
  }

  /** For each job of the workload's outline, its process, once it has arrived. */
  get jobs(): (ProcessRecord | undefined)[] {
    const jobs: (ProcessRecord | undefined)[] = this.workload?.outline.map(() => undefined) ?? [];
    for (const process of [...this.endedJobs, ...this.alive.values()]) {
      if (process.who.job !== undefined) jobs[process.who.job] = process;
    }
    return jobs;
  }

  find(pid: number): ProcessRecord | undefined {
    return this.alive.get(pid) ?? [...this.ended, ...this.endedJobs].find((process) => process.pid === pid);
  }

  isRunning(pid: number | undefined): boolean {
    return pid !== undefined && this.runningPids.includes(pid);
  }

  stateOf({ pid, state }: ProcessRecord): ProcessState | 'reaped' {
    return state === 'ready' && this.isRunning(pid) ? 'running' : state;
  }

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    if (isCpuEvent(event)) {
      if (!event.cpu) this.runningPids.length = 0;
      if (event.type === 'scheduled') this.runningPids.push(event.pid);
      const isOtherProcess = event.type !== 'idle' && who.job === undefined;
      if (isOtherProcess && this.workload && !this.workloadIsDone) this.ticksOfOthers++;
    }
    switch (event.type) {
      case 'booted':
        this.alive.clear();
        this.openFiles.clear();
        this.ended.length = 0;
        this.resetWorkload(undefined);
        break;
      case 'workload-started':
        this.resetWorkload({ ...event, start: tick });
        break;
      case 'choosing':
        this.runningPids.length = 0;
        break;
      case 'tick':
        if (this.workload?.until) this.timeIsUp = tick + 1 >= this.workload.start + this.workload.until;
        break;
      case 'created':
        this.alive.set(event.pid, newRecord(event, tick, who, this.alive.get(event.ppid)));
        break;
      case 'job':
        for (const process of this.alive.values()) {
          if (process.group === event.group) this.alive.set(process.pid, { ...process, job: event });
        }
        break;
      case 'open-file':
        if (event.file.references > 0) this.openFiles.set(event.file.id, event.file);
        else this.openFiles.delete(event.file.id);
        break;
      case 'queued':
      case 'figure':
      case 'virtual-time':
        break;
      default:
        if ('pid' in event) this.update(event, tick);
    }
  }

  private resetWorkload(workload: ProcessesView['workload']): void {
    this.workload = workload;
    this.endedJobs.length = this.runningPids.length = this.ticksOfOthers = 0;
    this.totals = NO_TOTALS;
    this.timeIsUp = false;
  }

  private addToTotals(times: ProcessTimes): void {
    const { turnaround, waiting, response } = metricsOf(times, 0);
    const old = this.totals;
    this.totals = {
      jobs: old.jobs + 1,
      turnaround: old.turnaround + turnaround,
      waiting: old.waiting + waiting,
      response: old.response + response,
    };
  }

  private update(event: Extract<MachineEvent, { pid: number }>, tick: number): void {
    const old = this.alive.get(event.pid);
    if (!old) return;
    const times = { ...old.times };
    countEvent(times, event, tick);
    const process = { ...old, times, ...changedFields(event, old, tick) };
    const isComplete = event.type === 'completed' || (event.type === 'zombie' && old.endReason !== 'signalled');
    if (isComplete && old.who.job !== undefined) this.addToTotals(times);
    if (event.type === 'completed') process.times = nextTimes(event, times);
    if (event.type !== 'reaped') {
      this.alive.set(event.pid, process);
      return;
    }
    this.alive.delete(event.pid);
    if (process.who.job !== undefined) this.endedJobs.push(process);
    else pushBounded(this.ended, process, ENDED_KEPT);
  }
}

function newRecord(
  event: EventOf<'created'>,
  tick: number,
  who: ProcessLabel,
  parent: ProcessRecord | undefined,
): ProcessRecord {
  const { pid, ppid, group, priority, argv } = event;
  return {
    pid,
    ppid,
    group,
    who,
    argv,
    priority,
    state: 'ready',
    wait: undefined,
    endReason: undefined,
    changedAt: tick,
    job: parent?.group === group ? parent.job : undefined,
    inheritedPriority: undefined,
    inheritedTime: undefined,
    lastCpu: undefined,
    times: newTimes(tick),
    timing: undefined,
    jobsDone: 0,
    misses: 0,
    directory: OWNER.root,
    descriptors: [],
    calls: [],
  };
}

function changedFields(event: MachineEvent, old: ProcessRecord, tick: number): Partial<ProcessRecord> | undefined {
  switch (event.type) {
    case 'scheduled':
      return { lastCpu: event.cpu ?? 0 };
    case 'timed':
      return { timing: event };
    case 'completed':
      return { jobsDone: old.jobsDone + 1 };
    case 'lent':
      return { inheritedPriority: event.priority, inheritedTime: event.ticks, changedAt: tick };
    case 'missed':
      return { misses: old.misses + 1 };
    case 'blocked':
      return { state: 'blocked', wait: event.wait, changedAt: tick };
    case 'unblocked':
    case 'continued':
      return { state: 'ready', wait: undefined, changedAt: tick };
    case 'stopped':
    case 'zombie':
    case 'reaped':
      return { state: event.type, wait: undefined, changedAt: tick };
    case 'exited':
      return { endReason: `exited with ${event.code}` };
    case 'signaled':
      return { endReason: 'signalled' };
    case 'orphaned':
      return { ppid: INIT_PID, changedAt: tick };
    case 'reniced':
      return { priority: event.to, changedAt: tick };
    case 'directory-changed':
      return { directory: event.directory };
    case 'descriptor':
      return { descriptors: Object.assign([...old.descriptors], { [event.fd]: event.file }) };
    case 'syscall':
      return { calls: [...old.calls.slice(1 - CALLS_KEPT), { tick, event }] };
    default:
      return undefined;
  }
}
