// The view model of the schedule: who had each CPU when, what state every process was in, and who held each lock.
// It begins anew with each boot and each workload. Times are the machine's ticks.
import type { Interval, Wait } from '../../../charts/chart.js';
import type { EventOf, MachineEvent } from '../../../events/events.js';
import { isBetweenJobs, isLockWait } from '../../../events/process-events.js';
import { type CpuEvent, isCpuEvent } from '../../../events/scheduler-events.js';
import { appended, type LinkedList, withNewest } from '../../history/linked-list.js';
import { NO_PID, type ProcessLabel } from '../../history/process-label.js';
import type { ViewModel } from '../../history/view-model.js';

/** Outside a workload, the chart reaches back this many ticks. */
export const LIVE_TICKS_KEPT = 1000;
const MOST_SETTINGS_KEPT = 1000;

export interface CpuTurn extends Interval {
  /** This is undefined if the CPU was idle. */
  readonly who: ProcessLabel | undefined;
  readonly isSwitch: boolean;
  /** The process last ran on this other CPU. */
  readonly from?: number;
}

/** What one CPU did in one tick. */
export interface CpuUse extends Pick<CpuTurn, 'isSwitch' | 'from'> {
  readonly pid: number;
}

/** A state lasts until the next one starts. A periodic task is `between` two jobs, and a reaped process is `gone`. */
export interface StateChange {
  readonly start: number;
  readonly state: Wait['state'] | 'between' | 'gone';
  readonly lock?: string;
}

export interface Lane {
  readonly who: ProcessLabel;
  readonly states: LinkedList<StateChange>;
}

/** A lock's holder from `start` on, or nobody. */
export interface HolderChange {
  readonly start: number;
  readonly who: ProcessLabel | undefined;
}

export interface TimedEvent {
  readonly tick: number;
  readonly event: EventOf<'missed' | 'deadlock' | 'policy' | 'protocol'>;
  readonly who: ProcessLabel;
}

const STATES: Partial<Record<MachineEvent['type'], StateChange['state']>> = {
  created: 'ready',
  unblocked: 'ready',
  continued: 'ready',
  blocked: 'blocked',
  stopped: 'stopped',
  zombie: 'zombie',
  reaped: 'gone',
};

export class TimelineView implements ViewModel {
  /** The first tick of the schedule, and the tick after its last. */
  start = 0;
  end = 0;
  /** The turns of each CPU. */
  cpus: (LinkedList<CpuTurn> | undefined)[] = [];
  /** The states that each process has been in, by PID. */
  readonly lanes = new Map<number, Lane>();
  /** The holders that each lock has had, by the lock's name. */
  readonly holders = new Map<string, LinkedList<HolderChange>>();
  /** Missed deadlines and deadlocks. */
  failures: LinkedList<TimedEvent> | undefined;
  /** The policy and the lock protocol at the start, and every change of them since. */
  settings: TimedEvent[] = [];
  private readonly lastCpus = new Map<number, number>();

  /** What a CPU did some ticks before the last. */
  useOf(cpu: number, ticksAgo = 0): CpuUse {
    const tick = this.end - 1 - ticksAgo;
    let link = this.cpus[cpu];
    while (link && link.newest.start > tick) link = link.older;
    if (!link || link.newest.end <= tick) return { pid: NO_PID, isSwitch: false };
    const { who, isSwitch, start, from } = link.newest;
    return { pid: who?.pid ?? NO_PID, isSwitch, from: start === tick ? from : undefined };
  }

  /** What each CPU did in the last tick. */
  get lastUses(): CpuUse[] {
    return this.cpus.map((_, cpu) => this.useOf(cpu));
  }

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    // Once the CPUs have been given out, a change takes effect with the next tick.
    const now = Math.max(tick, this.end);
    const state = STATES[event.type];
    if (isCpuEvent(event)) this.addTick(event, tick, who);
    else if (state) this.changeState(event, who, { start: now, state });
    else if (event.type === 'booted' || event.type === 'workload-started') this.begin(tick, event.type === 'booted');
    else if (event.type === 'log-opened') this.begin(event.firstTick, false);
    else if (event.type === 'locked') this.changeHolder(event.name, { start: this.startOfHold(who, tick), who });
    else if (event.type === 'unlocked') this.changeHolder(event.name, { start: now, who: undefined });
    else if (event.type === 'missed' || event.type === 'deadlock')
      this.failures = appended(this.failures, { tick: event.type === 'missed' ? event.deadline : now, event, who });
    else if (event.type === 'policy' || event.type === 'protocol')
      this.settings = [...this.settings.slice(-MOST_SETTINGS_KEPT), { tick: now, event, who }];
    else if (event.type === 'tick' && tick % LIVE_TICKS_KEPT === 0) this.forgetBefore(tick - LIVE_TICKS_KEPT, true);
  }

  private begin(tick: number, isBoot: boolean): void {
    this.start = this.end = tick;
    this.cpus = [];
    this.failures = undefined;
    this.settings = ['policy', 'protocol'].flatMap(
      (type) => this.settings.findLast(({ event }) => event.type === type) ?? [],
    );
    this.lastCpus.clear();
    if (isBoot) for (const map of [this.lanes, this.holders]) map.clear();
    else this.forgetBefore(Infinity, false);
  }

  private addTick(event: CpuEvent, tick: number, process: ProcessLabel): void {
    const cpu = event.cpu ?? 0;
    const who = event.type === 'idle' ? undefined : process;
    const isSwitch = event.type === 'switching';
    const turns = this.cpus[cpu];
    const last = turns?.newest;
    this.end = tick + 1;
    if (turns && last?.end === tick && last.who?.pid === who?.pid && last.isSwitch === isSwitch) {
      this.cpus[cpu] = withNewest(turns, { ...last, end: tick + 1 });
      return;
    }
    const from = who && !isSwitch ? this.lastCpus.get(who.pid) : undefined;
    if (who && !isSwitch) this.lastCpus.set(who.pid, cpu);
    this.cpus[cpu] = appended(turns, {
      start: tick,
      end: tick + 1,
      who,
      isSwitch,
      from: from === cpu ? undefined : from,
    });
  }

  private changeState(event: MachineEvent, who: ProcessLabel, change: StateChange): void {
    const wait = event.type === 'blocked' ? event.wait : undefined;
    const state = isBetweenJobs(wait) ? 'between' : change.state;
    const lock = isLockWait(wait) ? wait.name : undefined;
    this.lanes.set(who.pid, { who, states: appended(this.lanes.get(who.pid)?.states, { ...change, state, lock }) });
    if (state === 'gone') this.lastCpus.delete(who.pid);
  }

  /** A process that takes a free lock holds it for the whole of its tick. One that is handed a lock holds it from the next. */
  private startOfHold({ pid }: ProcessLabel, tick: number): number {
    const { state, start = tick } = this.lanes.get(pid)?.states.newest ?? {};
    const hasCpu = this.lastUses.some((use) => use.pid === pid);
    return hasCpu && state === 'ready' && start <= tick ? tick : Math.max(tick, this.end);
  }

  private changeHolder(name: string, change: HolderChange): void {
    const changes = this.holders.get(name);
    this.holders.set(name, appended(changes, { ...change, start: Math.max(change.start, changes?.newest.start ?? 0) }));
  }

  /** Drops the processes that had ended by `tick`, and the locks that were free. A workload's chart keeps its own. */
  private forgetBefore(tick: number, keepsWorkload: boolean): void {
    const isKept = (who: ProcessLabel | undefined): boolean => keepsWorkload && who?.job !== undefined;
    for (const [pid, { who, states }] of this.lanes) {
      const { state, start } = states.newest;
      if (state === 'gone' && start < tick && !isKept(who)) this.lanes.delete(pid);
    }
    for (const [name, { newest, older }] of this.holders) {
      const isFree = newest.who === undefined;
      if (isFree && newest.start < tick && !isKept(older?.newest.who)) this.holders.delete(name);
    }
  }
}
