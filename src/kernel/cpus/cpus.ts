// Holds the CPUs and their run queues. Either all CPUs share one queue, or each has its own.

import type { Bus } from '../../events/bus.js';
import type { PolicyContext } from '../../sched/policy.js';
import type { Reporter } from '../../sched/report.js';
import { RunQueue } from '../../sched/run-queue.js';
import { type Setup, setupInTicks } from '../../sched/settings/setup.js';
import { bestEndOf, ignoresPriority, type Spec, urgencyUnder } from '../../sched/settings/spec.js';
import type { Process } from '../processes/process.js';
import { Cpu } from './cpu.js';

export interface Configuration {
  readonly spec: Spec;
  readonly setup: Setup;
  readonly policyContext: PolicyContext;
}

export class Cpus {
  readonly all: readonly Cpu[];
  private readonly queues: readonly RunQueue[];
  /** The times in this copy of the setup are in ticks. */
  private readonly setup: Setup;
  private readonly hasCosts: boolean;
  readonly policyTracksTime: boolean;

  /** Throws, and changes nothing, if a time in the configuration is not a whole number of ticks. */
  constructor(
    private readonly bus: Bus,
    { spec, setup, policyContext }: Configuration,
    private readonly firstTick: number,
    previousCpus: readonly Cpu[],
  ) {
    this.setup = setupInTicks(setup, policyContext.ticksAUnit);
    this.hasCosts = setup.switchCost + setup.migrationCost > 0;
    this.all = Array.from({ length: setup.cpus }, (_, number) =>
      Object.assign(new Cpu(number), { lastProcess: previousCpus[number]?.lastProcess }),
    );
    const perCpu = setup.queues === 'per-cpu' && setup.cpus > 1;
    this.queues = perCpu
      ? this.all.map((cpu) => new RunQueue(spec, reporterFor(cpu.number, bus), policyContext, [cpu]))
      : [new RunQueue(spec, bus, policyContext, this.all)];
    const { advance, requeuesFirst } = this.queueAt(0).policy;
    this.policyTracksTime = (advance ?? requeuesFirst) !== undefined;
    const { steal, switchCost, migrationCost } = this.setup;
    bus.emit({
      type: 'policy',
      policy: {
        spec: spec.text,
        cpus: setup.cpus,
        perCpu,
        ...(steal > 0 && { steal }),
        ...(switchCost > 0 && { switchCost }),
        ...(migrationCost > 0 && { migrationCost }),
        ...(setup.firstSwitch === 'yes' && { firstSwitch: true }),
        ...(spec.type.usesPriority && { best: bestEndOf(spec, policyContext) }),
        ...(spec.type.urgency && { urgency: urgencyUnder(spec) }),
        ...(ignoresPriority(spec) && { ignoresPriority: true }),
        ...this.queueAt(0).policy.display,
      },
    });
  }

  /** A new process joins the shortest queue that it may use, and returns to that queue after blocking. */
  add(process: Process): void {
    if (process.runQueueNumber === undefined || process.runQueueNumber >= this.queues.length) {
      const allowed = [...this.queues.keys()].filter((number) => this.queues.length === 1 || mayUse(process, number));
      const shortestFirst = allowed.sort((a, b) => this.queueAt(a).members.size - this.queueAt(b).members.size);
      process.runQueueNumber = shortestFirst[0] ?? 0;
    }
    this.queueOf(process).add(process);
  }

  queueOf({ runQueueNumber }: Process): RunQueue {
    return this.queueAt(runQueueNumber ?? 0);
  }

  advanceTime(): void {
    const { queues } = this;
    for (let index = 0; index < queues.length; index++) queues[index]?.advance(this.bus.tick - this.firstTick);
  }

  /** Decides which process each CPU runs next. */
  choose(announcesChoices: boolean): void {
    const { queues, setup } = this;
    for (let index = 0; index < queues.length; index++) queues[index]?.prepare();
    if (announcesChoices) this.announceChoice();
    this.fill();
    if (setup.steal > 0 && (this.bus.tick - this.firstTick) % setup.steal === 0)
      for (let thief = 0; thief < queues.length; thief++) this.steal(thief);
  }

  fill(): void {
    for (let index = 0; index < this.queues.length; index++) this.queues[index]?.fill();
  }

  aboutToRun(): Cpu[] {
    return this.all.filter((cpu) => cpu.chosen && cpu.ticksToSwitchTo(cpu.chosen, this.setup) === 0);
  }

  /** Starts the tick on each CPU, which idles, spends the tick on a context switch, or loads its chosen process. */
  dispatch(): void {
    const { bus, all, queues } = this;
    for (let index = 0; index < all.length; index++) {
      const cpu = all[index] as Cpu;
      const number = all.length > 1 ? index : undefined;
      const turn = cpu.current;
      const process = turn?.task as Process | undefined;
      if (cpu.process !== process || cpu.isCommitted === true) cpu.unload();
      if (turn === undefined || process === undefined) bus.emit({ type: 'idle', cpu: number });
      else if (this.hasCosts === true && cpu.spendsTickSwitchingTo(process, this.setup)) {
        bus.emit({ type: 'switching', pid: process.pid, isMigration: cpu.isMigration(process), cpu: number });
      } else {
        cpu.load(process);
        const reason = (queues[queues.length > 1 ? index : 0] as RunQueue).run(cpu, turn);
        bus.emit({ type: 'scheduled', pid: process.pid, reason, slot: turn.slot, cpu: number });
      }
    }
  }

  private announceChoice(): void {
    if (this.queues.filter((queue) => queue.hasChoice()).length > 0) this.bus.emit({ type: 'choosing' });
  }

  /** Work stealing: an idle CPU takes the newest waiting process that it may run, from the longest queue with one. */
  private steal(thief: number): void {
    const thiefQueue = this.queueAt(thief);
    if (thiefQueue.members.size > 0) return;
    for (const victim of this.queues.toSorted((a, b) => b.members.size - a.members.size)) {
      const waiters = victim.members.size > 1 ? ([...victim.members] as Process[]) : [];
      const process = waiters.findLast((each) => !victim.isOnCpu(each) && mayUse(each, thief));
      if (!process) continue;
      victim.remove(process);
      victim.policy.forget?.(process);
      this.bus.emit({ type: 'stolen', pid: process.pid, from: process.runQueueNumber ?? 0, to: thief });
      process.runQueueNumber = thief;
      thiefQueue.add(process);
      thiefQueue.prepare();
      thiefQueue.fill();
      return;
    }
  }

  private queueAt(number: number): RunQueue {
    return (this.queues[number] ?? this.queues[0]) as RunQueue;
  }
}

const mayUse = ({ attributes }: Process, cpu: number): boolean => attributes.affinity?.includes(cpu) ?? true;

/** Adds the CPU's number to a policy's events, so that the policy need not know which CPU it serves. */
function reporterFor(cpu: number, bus: Bus): Reporter {
  return {
    emit(event) {
      if (event.type !== 'queued') return bus.emit(event);
      // The fields are listed one by one, because a spread here makes a tick several times as slow.
      const { type, pid, queue, rank, order, weight } = event;
      bus.emit({ type, pid, queue, rank, order, weight, cpu });
    },
    get tick() {
      return bus.tick;
    },
  };
}
