// The view model of the state of each process, and of its latest moves from one state to another.
import type { ProcessState } from '../../../abi/syscalls.js';
import type { MachineEvent } from '../../../events/events.js';
import { type CpuEvent, isCpuEvent } from '../../../events/scheduler-events.js';
import type { ProcessLabel } from '../../history/process-label.js';
import type { ViewModel } from '../../history/view-model.js';

/** The state that each kind of move leads to. A reaped process is gone. */
const STATE_AFTER = {
  create: 'ready',
  dispatch: 'running',
  preempt: 'ready',
  block: 'blocked',
  wake: 'ready',
  stop: 'stopped',
  continue: 'ready',
  exit: 'zombie',
  kill: 'zombie',
  reap: undefined,
} as const;

export type MoveName = keyof typeof STATE_AFTER;

const MOVE_FOR_EVENT: Partial<Record<MachineEvent['type'], MoveName>> = {
  created: 'create',
  blocked: 'block',
  unblocked: 'wake',
  stopped: 'stop',
  continued: 'continue',
  exited: 'exit',
  signaled: 'kill',
  reaped: 'reap',
};

export interface Move {
  readonly name: MoveName;
  /** A new process comes from no state. */
  readonly from: ProcessState | undefined;
}

export interface ProcessMoves {
  readonly who: ProcessLabel;
  readonly moves: readonly Move[];
}

export class StatesView implements ViewModel {
  /** The state of each process, by PID. */
  readonly states = new Map<number, ProcessState>();
  /** The moves of each process, by PID, in the latest tick that had any. That tick is `movedAt`. */
  readonly latest = new Map<number, ProcessMoves>();
  private movedAt = -1;
  /** The process that is running on each CPU. */
  private readonly running: (ProcessLabel | undefined)[] = [];

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    const name = MOVE_FOR_EVENT[event.type];
    if (name) this.move(who, name, tick);
    else if (isCpuEvent(event)) this.assignCpu(event, tick, who);
    else if (event.type === 'policy') {
      // The machine may have fewer CPUs than before.
      for (const process of this.running.splice(event.policy.cpus)) if (process) this.move(process, 'preempt', tick);
    } else if (event.type === 'workload-started') this.latest.clear();
    else if (event.type === 'booted') {
      this.states.clear();
      this.latest.clear();
      this.running.length = 0;
    }
  }

  /** No event reports a preemption, so one is inferred when a running process loses its CPU. */
  private assignCpu(event: CpuEvent, tick: number, who: ProcessLabel): void {
    const cpu = event.cpu ?? 0;
    const previous = this.running[cpu];
    if (event.type === 'scheduled' && previous?.pid === event.pid) return;
    if (previous) this.move(previous, 'preempt', tick);
    if (event.type !== 'scheduled') return;
    // A process that changes CPUs leaves the old one first.
    if (this.states.get(who.pid) === 'running') this.move(who, 'preempt', tick);
    this.move(who, 'dispatch', tick);
    this.running[cpu] = who;
  }

  private move(who: ProcessLabel, name: MoveName, tick: number): void {
    const { pid } = who;
    const from = this.states.get(pid);
    const to = STATE_AFTER[name];
    if (from === to || (from === undefined && name !== 'create')) return;
    if (to) this.states.set(pid, to);
    else this.states.delete(pid);
    const cpu = this.running.findIndex((process) => process?.pid === pid);
    if (cpu >= 0) this.running[cpu] = undefined;
    if (tick !== this.movedAt) this.latest.clear();
    this.movedAt = tick;
    this.latest.set(pid, { who, moves: [...(this.latest.get(pid)?.moves ?? []), { name, from }] });
  }
}
