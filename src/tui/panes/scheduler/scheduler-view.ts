// The view model of the policy's queues, and of the share of the CPU that each queue and process has had.
// Counting restarts whenever the set of competing processes changes, so that the shares settle quickly.
import type { EventOf, MachineEvent } from '../../../events/events.js';
import { EXPRESS_QUEUE, isCpuEvent, type PolicyInfo } from '../../../events/scheduler-events.js';
import type { ViewModel } from '../../history/view-model.js';

export type QueueEntry = EventOf<'queued'>;

export interface Share {
  /** The measured share is unknown until a tick has been counted. */
  readonly actual: number | undefined;
  readonly ideal: number;
}

export class SchedulerView implements ViewModel {
  policy: PolicyInfo = { spec: '', queues: [], cpus: 1, perCpu: false };
  /** The queue entry of every ready or running process, by PID. */
  readonly queued = new Map<number, QueueEntry>();
  /** A figure is the policy's number for a process. It changes by `rate` in each tick after `since`. */
  private readonly figures = new Map<number, Readonly<{ value: number; rate: number; since: number }>>();
  private readonly runtimes = new Map<number, { readonly runtime: number; readonly cpu: number }>();
  /** The mean virtual runtime of each CPU's queue: now, and at the latest choice. */
  private means: number[] = [];
  private meansAtChoice: number[] = [];
  /** The tick of the latest choice. */
  private chosenAt = 0;
  private isBeforeChoice = false;
  /** The slot of the policy's wheel that was used last. */
  slot: number | undefined;
  ticksCounted = 0;
  /** For each queue: how many processes it holds, and how many slots of the wheel. */
  private lengths: number[] = [];
  private slots: number[] = [];
  private actualTicks: number[] = [];
  private idealTicks: number[] = [];
  private readonly ticksByPid = new Map<number, number>();

  /** Lists a queue in running order, or in order of entry while the class is asked who runs next. */
  queue(number: number, cpu?: number): QueueEntry[] {
    const members = [...this.queued.values()].filter((place) => place.queue === number && place.cpu === cpu);
    if (this.isBeforeChoice) return members.sort((a, b) => a.order - b.order);
    // The running process's figure has changed since it was queued, so its rank is out of date.
    const { sorted } = this.policy;
    const rankOf = ({ pid, rank }: QueueEntry): number =>
      sorted ? (this.figureOf(pid) ?? rank) * (sorted === 'up' ? 1 : -1) : rank;
    return members.sort((a, b) => (rankOf(a) === rankOf(b) ? a.order - b.order : rankOf(a) - rankOf(b)));
  }

  figureOf(pid: number): number | undefined {
    const figure = this.figures.get(pid);
    return figure && figure.value + figure.rate * (this.chosenAt - figure.since);
  }

  /** Tells whether a process was eligible at the latest choice. Returns undefined if the policy has no such rule. */
  isEligible(pid: number): boolean | undefined {
    const own = this.runtimes.get(pid);
    return own && own.runtime <= (this.meansAtChoice[own.cpu] ?? own.runtime);
  }

  /** An empty queue passes its slots on, so the ideal share depends on which queues were in use at each tick. */
  queueShare(queue: number): Share {
    if (this.ticksCounted === 0) return { actual: undefined, ideal: this.idealShareNow(queue) };
    return {
      actual: (this.actualTicks[queue] ?? 0) / this.ticksCounted,
      ideal: (this.idealTicks[queue] ?? 0) / this.ticksCounted,
    };
  }

  shareOf(pid: number): number | undefined {
    return this.ticksCounted > 0 ? (this.ticksByPid.get(pid) ?? 0) / this.ticksCounted : undefined;
  }

  apply(event: MachineEvent, tick: number): void {
    if (isCpuEvent(event) && !event.cpu) this.ticksCounted++;
    this.isBeforeChoice = event.type === 'choosing';
    if (this.policy.hasEligibility && (this.isBeforeChoice || (isCpuEvent(event) && !event.cpu)))
      this.meansAtChoice = [...this.means];
    switch (event.type) {
      case 'choosing':
        this.chosenAt = tick;
        break;
      case 'policy':
        this.setPolicy(event.policy);
        break;
      case 'queued':
        this.setEntry(event.pid, event);
        break;
      case 'figure':
        this.figures.set(event.pid, { value: event.value, rate: event.rate ?? 0, since: tick });
        break;
      case 'virtual-time':
        this.noteVirtualTime(event);
        break;
      case 'reaped':
        this.runtimes.delete(event.pid);
        break;
      case 'scheduled':
        this.slot = event.slot;
        this.chosenAt = tick;
        this.countTick(event.pid);
        break;
      case 'blocked':
        this.setEntry(event.pid, undefined);
        if (event.wait.for === 'input') this.restartCounting();
        break;
      case 'stopped':
      case 'zombie':
        this.setEntry(event.pid, undefined);
        this.figures.delete(event.pid);
        this.restartCounting();
        break;
      case 'created':
      case 'continued':
      case 'reniced':
        this.restartCounting();
    }
  }

  private setPolicy(policy: PolicyInfo): void {
    this.policy = policy;
    this.queued.clear();
    this.figures.clear();
    this.runtimes.clear();
    this.means = [];
    this.meansAtChoice = [];
    this.slot = undefined;
    this.lengths = policy.queues.map(() => 0);
    this.slots = policy.wheel
      ? policy.queues.map((_, queue) => policy.wheel?.filter((q) => q === queue).length ?? 0)
      : [];
    this.restartCounting();
  }

  private setEntry(pid: number, place: QueueEntry | undefined): void {
    const resize = (queue: number | undefined, by: number): void => {
      if (queue !== undefined && queue >= 0) this.lengths[queue] = (this.lengths[queue] ?? 0) + by;
    };
    resize(this.queued.get(pid)?.queue, -1);
    resize(place?.queue, 1);
    if (place) this.queued.set(pid, place);
    else this.queued.delete(pid);
  }

  private noteVirtualTime({ pid, runtime, mean }: EventOf<'virtual-time'>): void {
    const cpu = this.queued.get(pid)?.cpu ?? this.runtimes.get(pid)?.cpu ?? 0;
    this.runtimes.set(pid, { runtime, cpu });
    this.means[cpu] = mean;
  }

  private restartCounting(): void {
    this.ticksCounted = 0;
    this.actualTicks = [];
    this.idealTicks = [];
    this.ticksByPid.clear();
  }

  private countTick(pid: number): void {
    const queue = this.queued.get(pid)?.queue;
    this.ticksByPid.set(pid, (this.ticksByPid.get(pid) ?? 0) + 1);
    if (queue === undefined || queue === EXPRESS_QUEUE) return;
    const figure = this.policy.countsDown ? this.figures.get(pid) : undefined;
    if (figure !== undefined) this.figures.set(pid, { ...figure, value: Math.max(0, figure.value - 1) });
    this.actualTicks[queue] = (this.actualTicks[queue] ?? 0) + 1;
    for (const each of this.slots.keys())
      this.idealTicks[each] = (this.idealTicks[each] ?? 0) + this.idealShareNow(each);
  }

  private idealShareNow(queue: number): number {
    if (!this.lengths[queue]) return 0;
    const slotsInUse = this.slots.reduce((sum, slots, each) => (this.lengths[each] ? sum + slots : sum), 0);
    return (this.slots[queue] ?? 0) / (slotsInUse || 1);
  }
}
