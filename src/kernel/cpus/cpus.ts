// The CPUs and their run queues: one queue that fills them all, or a queue for each. One CPU is both.

import type { Bus } from '../../events/bus.js';
import type { Surroundings } from '../../sched/policy.js';
import type { Reporter } from '../../sched/report.js';
import { RunQueue } from '../../sched/run-queue.js';
import { type Setup, setupInTicks } from '../../sched/settings/setup.js';
import { bestEndOf, ignoresPriority, type Spec, urgencyUnder } from '../../sched/settings/spec.js';
import type { Process } from '../processes/process.js';
import { Cpu } from './cpu.js';

export interface Configuration {
  readonly spec: Spec;
  readonly setup: Setup;
  readonly surroundings: Surroundings;
}

export class Cpus {
  readonly all: readonly Cpu[];
  private readonly queues: readonly RunQueue[];
  /** In ticks. */
  private readonly setup: Setup;
  private readonly hasCosts: boolean;
  /** The policy has something to do before a tick's arrivals. */
  readonly keepsTime: boolean;

  /** Throws, having changed nothing, if a time does not fit the tick. `before` says what the CPUs ran last. */
  constructor(
    private readonly bus: Bus,
    { spec, setup, surroundings }: Configuration,
    /** The first tick that these queues decide. */
    private readonly start: number,
    before: readonly Cpu[],
  ) {
    this.setup = setupInTicks(setup, surroundings.ticksAUnit);
    this.hasCosts = setup.switchCost + setup.migrationCost > 0;
    this.all = Array.from({ length: setup.cpus }, (_, number) =>
      Object.assign(new Cpu(number), { context: before[number]?.context }),
    );
    const perCpu = setup.queues === 'per-cpu' && setup.cpus > 1;
    this.queues = perCpu
      ? this.all.map((cpu) => new RunQueue(spec, reporterFor(cpu.number, bus), surroundings, [cpu]))
      : [new RunQueue(spec, bus, surroundings, this.all)];
    const { advance, requeuesFirst } = this.queueAt(0).policy;
    this.keepsTime = (advance ?? requeuesFirst) !== undefined;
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
        ...(spec.type.usesPriority && { best: bestEndOf(spec, surroundings) }),
        ...(spec.type.urgency && { urgency: urgencyUnder(spec) }),
        ...(ignoresPriority(spec) && { ignoresPriority: true }),
        ...this.queueAt(0).policy.display,
      },
    });
  }

  /** A newcomer goes to the allowed queue with the fewest processes, and comes back there after blocking. */
  add(process: Process): void {
    if (process.home === undefined || process.home >= this.queues.length) {
      const allowed = [...this.queues.keys()].filter((number) => this.queues.length === 1 || mayUse(process, number));
      process.home = allowed.sort((a, b) => this.queueAt(a).members.size - this.queueAt(b).members.size)[0] ?? 0;
    }
    this.queueOf(process).add(process);
  }

  queueOf({ home }: Process): RunQueue {
    return this.queueAt(home ?? 0);
  }

  /** Before a tick's arrivals. */
  advance(): void {
    const { queues } = this;
    for (let at = 0; at < queues.length; at++) queues[at]?.advance(this.bus.tick - this.start);
  }

  /** Decides whose turn it is on every CPU. */
  choose(announces: boolean): void {
    const { queues, setup } = this;
    for (let at = 0; at < queues.length; at++) queues[at]?.prepare();
    if (announces) this.announce();
    this.fill();
    if (setup.steal > 0 && (this.bus.tick - this.start) % setup.steal === 0)
      for (let thief = 0; thief < queues.length; thief++) this.steal(thief);
  }

  fill(): void {
    for (let at = 0; at < this.queues.length; at++) this.queues[at]?.fill();
  }

  seated(): Cpu[] {
    return this.all.filter((cpu) => cpu.chosen && cpu.ticksToSwitchTo(cpu.chosen, this.setup) === 0);
  }

  /** Starts each CPU on its tick. */
  begin(): void {
    const { bus, all, queues } = this;
    for (let at = 0; at < all.length; at++) {
      const cpu = all[at] as Cpu;
      const number = all.length > 1 ? at : undefined;
      const turn = cpu.current;
      const process = turn?.task as Process | undefined;
      if (cpu.process !== process || cpu.isCommitted === true) cpu.unload();
      if (turn === undefined || process === undefined) bus.emit({ type: 'idle', cpu: number });
      else if (this.hasCosts === true && cpu.spendsTickSwitchingTo(process, this.setup)) {
        bus.emit({ type: 'switching', pid: process.pid, isMigration: cpu.takesOver(process), cpu: number });
      } else {
        cpu.load(process);
        const reason = (queues[queues.length > 1 ? at : 0] as RunQueue).run(cpu, turn);
        bus.emit({ type: 'scheduled', pid: process.pid, reason, slot: turn.slot, cpu: number });
      }
    }
  }

  private announce(): void {
    if (this.queues.filter((queue) => queue.hasChoice()).length > 0) this.bus.emit({ type: 'choosing' });
  }

  /** An idle CPU takes the latest waiter that it may run, from the fullest queue that has one. */
  private steal(thief: number): void {
    const own = this.queueAt(thief);
    if (own.members.size > 0) return;
    for (const victim of this.queues.toSorted((a, b) => b.members.size - a.members.size)) {
      const waiters = victim.members.size > 1 ? ([...victim.members] as Process[]) : [];
      const process = waiters.findLast((each) => !victim.isSeated(each) && mayUse(each, thief));
      if (!process) continue;
      victim.remove(process);
      victim.policy.forget?.(process);
      this.bus.emit({ type: 'stolen', pid: process.pid, from: process.home ?? 0, to: thief });
      process.home = thief;
      own.add(process);
      own.prepare();
      own.fill();
      return;
    }
  }

  private queueAt(number: number): RunQueue {
    return (this.queues[number] ?? this.queues[0]) as RunQueue;
  }
}

const mayUse = ({ plan }: Process, cpu: number): boolean => plan.affinity?.includes(cpu) ?? true;

/** A policy need not know that it is one of several. */
function reporterFor(cpu: number, bus: Bus): Reporter {
  return {
    emit(event) {
      if (event.type !== 'queued') return bus.emit(event);
      // Spelled out, since a spread here makes a tick several times as slow.
      const { type, pid, queue, rank, order, weight } = event;
      bus.emit({ type, pid, queue, rank, order, weight, cpu });
    },
    get tick() {
      return bus.tick;
    },
  };
}
