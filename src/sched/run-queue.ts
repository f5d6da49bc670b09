// Applies one policy to one or more CPUs: it ends turns, fills free CPUs and preempts, as the policy directs. A turn
// always gets its first tick. Code that runs in every tick loops by index and compares with `undefined`, because for…of
// and truthiness tests are measurably slower.

import type { Reason } from '../events/reason.js';
import type { CpuSlot } from './cpu-slot.js';
import { ExpressLane } from './express-lane.js';
import type { Policy, PolicyContext, Preemption } from './policy.js';
import { RUNS_AHEAD } from './reasons/reasons.js';
import type { Reporter } from './report.js';
import { type Spec, valuesInTicks } from './settings/spec.js';
import type { Task, Turn } from './task.js';

export class RunQueue {
  readonly lane: ExpressLane | undefined;
  readonly policy: Policy;
  /** Every ready or running task, in the order in which they became ready. */
  readonly members = new Set<Task>();
  /** The number of members that are not in the express lane. */
  private policyTaskCount = 0;
  /** A task has joined or changed since `hasChoice` was last asked. */
  private hasChanged = false;

  constructor(
    spec: Spec,
    bus: Reporter,
    context: PolicyContext,
    readonly cpus: readonly CpuSlot[],
  ) {
    this.policy = spec.type.create(valuesInTicks(spec, context), bus, context);
    this.lane = spec.type.noExpressLane ? undefined : new ExpressLane(bus);
  }

  add(task: Task): void {
    this.members.add(task);
    if (this.lane && task.interactive) this.lane.add(task);
    else {
      this.policyTaskCount++;
      this.hasChanged = true;
      this.policy.add(task);
    }
  }

  remove(task: Task): void {
    this.members.delete(task);
    for (const cpu of this.cpus) {
      if (cpu.current?.task === task) cpu.isCommitted = false;
      if (cpu.turn?.task === task) endTurn(cpu);
      if (cpu.last === task) cpu.last = undefined;
      if (cpu.expressTurn?.task === task) cpu.expressTurn = undefined;
    }
    if (this.lane?.remove(task)) return;
    this.policyTaskCount--;
    this.policy.remove(task);
  }

  /** Changes a task's priority or deadline through `change`, without taking its CPU away. */
  rerank(task: Task, change: () => void): void {
    const isQueued = this.members.has(task) && !(this.lane && task.interactive);
    const { policy } = this;
    if (isQueued && !policy.rerank) policy.remove(task);
    change();
    if (isQueued) (policy.rerank ?? policy.add)(task);
    this.hasChanged ||= isQueued;
  }

  /** This is the first step of a tick, before jobs arrive or wake. */
  advance(now: number): void {
    const { policy } = this;
    if (policy.requeuesFirst?.(now)) this.endFinishedTurns(true);
    policy.advance?.(now);
  }

  /** This is the second step, after the arrivals. The express lane takes its CPUs, and finished turns end. */
  prepare(): void {
    this.lane?.assignCpus(this.cpus, this.policyTaskCount > 0);
    if (this.policy.isOver !== undefined) this.endFinishedTurns(false);
  }

  /** Says whether `fill` has a real choice: several tasks want a free CPU, or one might preempt another. */
  hasChoice(): boolean {
    const { cpus, policy, hasChanged } = this;
    this.hasChanged = false;
    if (cpus.some((cpu) => cpu.expressTurn) || this.policyTaskCount <= cpus.length) return false;
    if (cpus.some(({ turn }) => !turn)) return true;
    const running = policy.preemption && this.cpuToPreempt(policy.preemption)?.turn?.task;
    return running !== undefined && (hasChanged || policy.preemption?.isOutranked(running) === true);
  }

  /** This is the third step. It fills the free CPUs, lowest number first, and then lets better tasks preempt. */
  fill(): void {
    const { cpus, policy } = this;
    for (let index = 0; index < cpus.length; index++) {
      const cpu = cpus[index] as CpuSlot;
      if (cpu.turn === undefined && cpu.expressTurn === undefined) this.startTurn(cpu);
    }
    if (policy.preemption !== undefined) this.preempt(policy.preemption);
  }

  private preempt(preemption: Preemption): void {
    for (let cpu = this.cpuToPreempt(preemption); cpu?.turn !== undefined; cpu = this.cpuToPreempt(preemption)) {
      const { task } = cpu.turn;
      if (!preemption.isOutranked(task)) return;
      endTurn(cpu);
      preemption.requeue?.(task);
      this.startTurn(cpu, task);
    }
  }

  isOnCpu(task: Task): boolean {
    return task.hasCpu || this.cpus.some((cpu) => cpu.expressTurn?.task === task);
  }

  /** This is the last step. It charges the turn for the coming tick, and returns the reason why it runs. */
  run(cpu: CpuSlot, turn: Turn): Reason {
    const reason = turn === cpu.expressTurn ? RUNS_AHEAD : this.policy.run(turn);
    turn.ticks++;
    cpu.isCommitted = false;
    if (turn === cpu.turn) cpu.last = turn.task;
    return reason;
  }

  private startTurn(cpu: CpuSlot, displaced?: Task): void {
    const turn = this.policy.pick(cpu.last);
    if (turn === undefined) return;
    if (displaced !== undefined) turn.displaced = displaced;
    turn.task.hasCpu = true;
    cpu.turn = turn;
  }

  private endFinishedTurns(includePaused: boolean): void {
    const { cpus, policy } = this;
    for (let index = 0; index < cpus.length; index++) {
      const cpu = cpus[index] as CpuSlot;
      const { turn } = cpu;
      if (turn === undefined || turn.ticks === 0 || cpu.isCommitted === true) continue;
      if ((cpu.expressTurn !== undefined && !includePaused) || policy.isOver?.(turn) !== true) continue;
      endTurn(cpu);
      policy.requeue?.(turn.task);
    }
  }

  private cpuToPreempt({ isWorse }: Preemption): CpuSlot | undefined {
    let worst: CpuSlot | undefined;
    for (let index = 0; index < this.cpus.length; index++) {
      const cpu = this.cpus[index] as CpuSlot;
      const { turn } = cpu;
      if (turn === undefined || turn.ticks === 0 || cpu.expressTurn !== undefined || cpu.isCommitted === true) continue;
      if (worst?.turn === undefined || isWorse(turn.task, worst.turn.task)) worst = cpu;
    }
    return worst;
  }
}

function endTurn(cpu: CpuSlot): void {
  if (cpu.turn !== undefined) cpu.turn.task.hasCpu = false;
  cpu.turn = undefined;
}
