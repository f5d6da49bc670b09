// One policy, and the CPUs that it fills. This is the only place that knows whose turn it is.
// A turn that has not had its first tick is never cut short.
// What runs in every tick loops by index and compares with `undefined`: for…of and truthiness measurably slow it.

import type { Reason } from '../events/reason.js';
import type { CpuSlot } from './cpu-slot.js';
import { ExpressLane } from './express-lane.js';
import type { Policy, Preemption, Surroundings } from './policy.js';
import { RUNS_AHEAD } from './reasons/reasons.js';
import type { Reporter } from './report.js';
import { type Spec, valuesInTicks } from './settings/spec.js';
import type { Task, Turn } from './task.js';

export class RunQueue {
  readonly lane: ExpressLane | undefined;
  readonly policy: Policy;
  /** In the order of becoming ready. */
  readonly members = new Set<Task>();
  /** How many tasks the policy has, running or waiting. */
  private contestants = 0;
  /** A task has joined or changed since `hasChoice` was last asked. */
  private hasNews = false;

  constructor(
    spec: Spec,
    bus: Reporter,
    surroundings: Surroundings,
    readonly seats: readonly CpuSlot[],
  ) {
    this.policy = spec.type.create(valuesInTicks(spec, surroundings), bus, surroundings);
    this.lane = spec.type.noExpressLane ? undefined : new ExpressLane(bus);
  }

  add(task: Task): void {
    this.members.add(task);
    if (this.lane && task.interactive) this.lane.add(task);
    else {
      this.contestants++;
      this.hasNews = true;
      this.policy.add(task);
    }
  }

  remove(task: Task): void {
    this.members.delete(task);
    for (const seat of this.seats) {
      if (seat.current?.task === task) seat.isCommitted = false;
      if (seat.turn?.task === task) vacate(seat);
      if (seat.last === task) seat.last = undefined;
      if (seat.guest?.task === task) seat.guest = undefined;
    }
    if (this.lane?.remove(task)) return;
    this.contestants--;
    this.policy.remove(task);
  }

  /** Applies a change that the policy must see, and leaves the task its CPU. */
  rerank(task: Task, change: () => void): void {
    const isQueued = this.members.has(task) && !(this.lane && task.interactive);
    const { policy } = this;
    if (isQueued && !policy.rerank) policy.remove(task);
    change();
    if (isQueued) (policy.rerank ?? policy.add)(task);
    this.hasNews ||= isQueued;
  }

  /** Before a tick's arrivals. */
  advance(now: number): void {
    const { policy } = this;
    if (policy.requeuesFirst?.(now)) this.endTurns(true);
    policy.advance?.(now);
  }

  /** After them: the express lane takes its CPUs, and turns that are over end. */
  prepare(): void {
    this.lane?.seatGuests(this.seats, this.contestants > 0);
    if (this.policy.isOver !== undefined) this.endTurns(false);
  }

  /** Whether `fill` has more than one candidate: for a free CPU, or against a runner that it could preempt. */
  hasChoice(): boolean {
    const { seats, policy, hasNews } = this;
    this.hasNews = false;
    if (seats.some(({ guest }) => guest) || this.contestants <= seats.length) return false;
    if (seats.some(({ turn }) => !turn)) return true;
    const runner = policy.preemption && this.worstSeat(policy.preemption)?.turn?.task;
    return runner !== undefined && (hasNews || policy.preemption?.isOutranked(runner) === true);
  }

  /** Fills the free CPUs, lowest first. */
  fill(): void {
    const { seats, policy } = this;
    for (let at = 0; at < seats.length; at++) {
      const seat = seats[at] as CpuSlot;
      if (seat.turn === undefined && seat.guest === undefined) this.give(seat);
    }
    if (policy.preemption !== undefined) this.preempt(policy.preemption);
  }

  /** Better tasks displace the worst runners. */
  private preempt(preemption: Preemption): void {
    for (let seat = this.worstSeat(preemption); seat?.turn !== undefined; seat = this.worstSeat(preemption)) {
      const { task } = seat.turn;
      if (!preemption.isOutranked(task)) return;
      vacate(seat);
      preemption.requeue?.(task);
      this.give(seat, task);
    }
  }

  isSeated(task: Task): boolean {
    return task.hasCpu || this.seats.some((seat) => seat.guest?.task === task);
  }

  /** Charges a seat's current turn for the coming tick. */
  run(seat: CpuSlot, turn: Turn): Reason {
    const reason = turn === seat.guest ? RUNS_AHEAD : this.policy.run(turn);
    turn.ticks++;
    seat.isCommitted = false;
    if (turn === seat.turn) seat.last = turn.task;
    return reason;
  }

  private give(seat: CpuSlot, displaced?: Task): void {
    const turn = this.policy.pick(seat.last);
    if (turn === undefined) return;
    if (displaced !== undefined) turn.displaced = displaced;
    turn.task.hasCpu = true;
    seat.turn = turn;
  }

  private endTurns(underGuestsToo: boolean): void {
    const { seats, policy } = this;
    for (let at = 0; at < seats.length; at++) {
      const seat = seats[at] as CpuSlot;
      const { turn } = seat;
      if (turn === undefined || turn.ticks === 0 || seat.isCommitted === true) continue;
      if ((seat.guest !== undefined && !underGuestsToo) || policy.isOver?.(turn) !== true) continue;
      vacate(seat);
      policy.requeue?.(turn.task);
    }
  }

  private worstSeat({ isWorse }: Preemption): CpuSlot | undefined {
    let worst: CpuSlot | undefined;
    for (let at = 0; at < this.seats.length; at++) {
      const seat = this.seats[at] as CpuSlot;
      const { turn } = seat;
      if (turn === undefined || turn.ticks === 0 || seat.guest !== undefined || seat.isCommitted === true) continue;
      if (worst?.turn === undefined || isWorse(turn.task, worst.turn.task)) worst = seat;
    }
    return worst;
  }
}

function vacate(seat: CpuSlot): void {
  if (seat.turn !== undefined) seat.turn.task.hasCpu = false;
  seat.turn = undefined;
}
