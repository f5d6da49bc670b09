// The policy's queues, and the share of the CPU that each queue and process has got.
// Every share on the screen is counted here, since the contestants last changed, so that they settle within one turn of the wheel.
import type { EventOf, MachineEvent } from '../../../events/events.js';
import { EXPRESS_QUEUE, isCpuEvent, type PolicyInfo } from '../../../events/scheduler-events.js';
import type { ViewModel } from '../../history/view-model.js';

export type Place = EventOf<'queued'>;

export interface Share {
  /** Unknown until a tick has been counted. */
  readonly got: number | undefined;
  readonly due: number;
}

export class SchedulerView implements ViewModel {
  policy: PolicyInfo = { spec: '', queues: [], cpus: 1, perCpu: false };
  /** Every ready process, and the running one. */
  readonly places = new Map<number, Place>();
  private readonly figures = new Map<
    number,
    { readonly value: number; readonly rate: number; readonly since: number }
  >();
  private readonly runtimes = new Map<number, { readonly runtime: number; readonly cpu: number }>();
  /** The mean virtual runtime of each CPU's queue: now, and at the latest choice. */
  private means: number[] = [];
  private meansAtChoice: number[] = [];
  /** The tick of the latest choice. */
  private chosenAt = 0;
  private isAsking = false;
  /** Where the wheel last pointed. */
  slot: number | undefined;
  ticksCounted = 0;
  /** For each queue: how many processes it holds, and how many slots of the wheel. */
  private lengths: number[] = [];
  private slots: number[] = [];
  private queueGot: number[] = [];
  private queueDue: number[] = [];
  private readonly processGot = new Map<number, number>();

  /** In the order in which they will run, unless that is the question. */
  queue(number: number, cpu?: number): Place[] {
    const members = [...this.places.values()].filter((place) => place.queue === number && place.cpu === cpu);
    if (this.isAsking) return members.sort((a, b) => a.order - b.order);
    // A runner's figure moves on from the rank that it was queued with.
    const { sorted } = this.policy;
    const rankOf = ({ pid, rank }: Place): number =>
      sorted ? (this.figureOf(pid) ?? rank) * (sorted === 'up' ? 1 : -1) : rank;
    return members.sort((a, b) => (rankOf(a) === rankOf(b) ? a.order - b.order : rankOf(a) - rankOf(b)));
  }

  figureOf(pid: number): number | undefined {
    const figure = this.figures.get(pid);
    return figure && figure.value + figure.rate * (this.chosenAt - figure.since);
  }

  /** As of the latest choice. Nothing under a policy that has no such rule. */
  isEligible(pid: number): boolean | undefined {
    const own = this.runtimes.get(pid);
    return own && own.runtime <= (this.meansAtChoice[own.cpu] ?? own.runtime);
  }

  /** Empty queues pass their slots on, so what is due depends on who was ready at each tick. */
  queueShare(queue: number): Share {
    if (this.ticksCounted === 0) return { got: undefined, due: this.dueNow(queue) };
    return {
      got: (this.queueGot[queue] ?? 0) / this.ticksCounted,
      due: (this.queueDue[queue] ?? 0) / this.ticksCounted,
    };
  }

  shareOf(pid: number): number | undefined {
    return this.ticksCounted > 0 ? (this.processGot.get(pid) ?? 0) / this.ticksCounted : undefined;
  }

  apply(event: MachineEvent, tick: number): void {
    if (isCpuEvent(event) && !event.cpu) this.ticksCounted++;
    this.isAsking = event.type === 'choosing';
    if (this.policy.hasEligibility && (this.isAsking || (isCpuEvent(event) && !event.cpu)))
      this.meansAtChoice = [...this.means];
    switch (event.type) {
      case 'choosing':
        this.chosenAt = tick;
        break;
      case 'policy':
        this.install(event.policy);
        break;
      case 'queued':
        this.place(event.pid, event);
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
        this.count(event.pid);
        break;

      case 'blocked':
        this.place(event.pid, undefined);
        if (event.wait.for === 'input') this.startCounting();
        break;
      case 'stopped':
      case 'zombie':
        this.place(event.pid, undefined);
        this.figures.delete(event.pid);
        this.startCounting();
        break;
      case 'created':
      case 'continued':
      case 'reniced':
        this.startCounting();
    }
  }

  private install(policy: PolicyInfo): void {
    this.policy = policy;
    this.places.clear();
    this.figures.clear();
    this.runtimes.clear();
    this.means = [];
    this.meansAtChoice = [];
    this.slot = undefined;
    this.lengths = policy.queues.map(() => 0);
    this.slots = policy.wheel
      ? policy.queues.map((_, queue) => policy.wheel?.filter((q) => q === queue).length ?? 0)
      : [];
    this.startCounting();
  }

  private place(pid: number, place: Place | undefined): void {
    const resize = (queue: number | undefined, by: number): void => {
      if (queue !== undefined && queue >= 0) this.lengths[queue] = (this.lengths[queue] ?? 0) + by;
    };
    resize(this.places.get(pid)?.queue, -1);
    resize(place?.queue, 1);
    if (place) this.places.set(pid, place);
    else this.places.delete(pid);
  }

  private noteVirtualTime({ pid, runtime, mean }: EventOf<'virtual-time'>): void {
    const cpu = this.places.get(pid)?.cpu ?? this.runtimes.get(pid)?.cpu ?? 0;
    this.runtimes.set(pid, { runtime, cpu });
    this.means[cpu] = mean;
  }

  private startCounting(): void {
    this.ticksCounted = 0;
    this.queueGot = [];
    this.queueDue = [];
    this.processGot.clear();
  }

  private count(pid: number): void {
    const queue = this.places.get(pid)?.queue;
    this.processGot.set(pid, (this.processGot.get(pid) ?? 0) + 1);
    if (queue === undefined || queue === EXPRESS_QUEUE) return;
    const figure = this.policy.countsDown ? this.figures.get(pid) : undefined;
    if (figure !== undefined) this.figures.set(pid, { ...figure, value: Math.max(0, figure.value - 1) });
    this.queueGot[queue] = (this.queueGot[queue] ?? 0) + 1;
    for (const each of this.slots.keys()) this.queueDue[each] = (this.queueDue[each] ?? 0) + this.dueNow(each);
  }

  private dueNow(queue: number): number {
    if (!this.lengths[queue]) return 0;
    const contested = this.slots.reduce((sum, slots, each) => (this.lengths[each] ? sum + slots : sum), 0);
    return (this.slots[queue] ?? 0) / (contested || 1);
  }
}
