// One policy, and the CPUs that it fills. This is the only place that knows whose turn it is.
// A turn that has not had its first tick is never cut short.

import type { Reason } from '../events/reason.js';
import { ExpressLane, RUNS_AHEAD } from './express-lane.js';
import type { Policy, Preemption, Surroundings, Turn } from './policy.js';
import type { Reporter } from './report.js';
import type { Seat } from './seat.js';
import type { Spec } from './spec.js';
import { valuesInTicks } from './spec.js';
import type { Task } from './task.js';

export class RunQueue {
  readonly lane: ExpressLane | undefined;
  readonly policy: Policy;
  /** How many tasks the policy has, running or waiting. */
  private contestants = 0;

  constructor(
    spec: Spec,
    bus: Reporter,
    surroundings: Surroundings,
    readonly seats: readonly Seat[],
  ) {
    this.policy = spec.type.create(valuesInTicks(spec, surroundings), bus, surroundings);
    this.lane = spec.type.noExpressLane ? undefined : new ExpressLane(bus);
  }

  add(task: Task): void {
    if (this.lane && task.interactive) this.lane.add(task);
    else {
      this.contestants++;
      this.policy.add(task);
    }
  }

  remove(task: Task): void {
    for (const seat of this.seats) {
      if (seat.turn?.task === task) vacate(seat);
      if (seat.last === task) seat.last = undefined;
      if (seat.guest?.task === task) seat.guest = undefined;
    }
    if (this.lane?.remove(task)) return;
    this.contestants--;
    this.policy.remove(task);
  }

  /** Before a tick's arrivals. */
  advance(now: number): void {
    const { policy } = this;
    if (policy.requeuesFirst?.(now)) for (const seat of this.seats) this.endIfOver(seat);
    policy.advance?.(now);
  }

  /** After them: the express lane takes its CPUs, and turns that are over end. */
  prepare(): void {
    this.lane?.seatGuests(this.seats, this.contestants > 0);
    for (const seat of this.seats) if (!seat.guest) this.endIfOver(seat);
  }

  /** Fills the free CPUs, lowest first, and then lets better tasks displace the worst runners. */
  fill(): void {
    for (const seat of this.seats) if (!seat.current) this.give(seat);
    const { preemption } = this.policy;
    if (!preemption) return;
    for (let seat = this.worstSeat(preemption); seat?.turn; seat = this.worstSeat(preemption)) {
      const { task } = seat.turn;
      if (!preemption.isOutranked(task)) return;
      vacate(seat);
      preemption.requeue?.(task);
      this.give(seat, task);
    }
  }

  /** Charges a seat's current turn for the coming tick. */
  run(seat: Seat, turn: Turn): Reason {
    const reason = turn === seat.guest ? RUNS_AHEAD : this.policy.run(turn);
    turn.ticks++;
    if (turn === seat.turn) seat.last = turn.task;
    return reason;
  }

  private give(seat: Seat, displaced?: Task): void {
    const turn = this.policy.pick(seat.last);
    if (!turn) return;
    turn.displaced = displaced;
    turn.task.hasCpu = true;
    seat.turn = turn;
  }

  private endIfOver(seat: Seat): void {
    const { turn } = seat;
    if (!turn || turn.ticks === 0 || !this.policy.isOver?.(turn)) return;
    vacate(seat);
    this.policy.requeue?.(turn.task);
  }

  private worstSeat({ isWorse }: Preemption): Seat | undefined {
    let worst: Seat | undefined;
    for (const seat of this.seats) {
      if (!seat.turn || seat.guest || seat.turn.ticks === 0) continue;
      if (!worst?.turn || isWorse(seat.turn.task, worst.turn.task)) worst = seat;
    }
    return worst;
  }
}

function vacate(seat: Seat): void {
  if (seat.turn) seat.turn.task.hasCpu = false;
  seat.turn = undefined;
}
