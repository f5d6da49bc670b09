// The recent ticks: who ran where in each, what state everyone else was in, and the story of the last one.

import type { MachineEvent } from '../../events/events.js';
import { isBetweenJobs, isLockWait } from '../../events/process-events.js';
import type { CpuEvent } from '../../events/scheduler-events.js';
import { isCpuEvent } from '../../events/scheduler-events.js';
import type { Actor } from './actor.js';
import { NOBODY } from './actor.js';
import type { LogEntry } from './log-view.js';
import { isTold } from './log-view.js';
import { pushBounded, type ViewModel } from './model.js';

/** Enough for the widest terminal. */
export const TICKS_KEPT = 400;

export type Phase = 'ready' | 'blocked' | 'stopped' | 'zombie' | 'between' | 'locked out' | 'gone';

/** It lasts until the next. */
export interface Spell {
  readonly from: number;
  readonly phase: Phase;
  readonly holds: readonly string[];
}

export interface Lane {
  readonly who: Actor;
  readonly spells: readonly Spell[];
  /** The ticks with which a deadline passed. */
  readonly misses: readonly number[];
}

/** One CPU in one tick. */
export interface Use {
  readonly pid: number;
  readonly isSwitch: boolean;
  /** The process ran on this other CPU before. */
  readonly from?: number;
}

export const UNUSED: Use = { pid: NOBODY, isSwitch: false };

const PHASES: Partial<Record<MachineEvent['type'], Phase>> = {
  created: 'ready',
  unblocked: 'ready',
  continued: 'ready',
  blocked: 'blocked',
  stopped: 'stopped',
  zombie: 'zombie',
  reaped: 'gone',
};

function changeBy(event: MachineEvent, old: Spell | undefined): Partial<Spell> | undefined {
  if (event.type === 'locked') return { holds: [...(old?.holds ?? []), event.name] };
  if (event.type === 'unlocked') return { holds: old?.holds.filter((name) => name !== event.name) ?? [] };
  if (event.type === 'blocked' && isLockWait(event.wait)) return { phase: 'locked out' };
  const phase = event.type === 'blocked' && isBetweenJobs(event.wait) ? 'between' : PHASES[event.type];
  return phase && { phase };
}

export class TimelineView implements ViewModel {
  /** Up to and including the last tick. Each has an entry for each CPU. */
  ticks: (readonly Use[])[] = [];
  readonly lanes = new Map<number, Lane>();
  /** One for each CPU; none if no tick has run since the boot, or since a workload's start. */
  choices: { readonly event: CpuEvent; readonly who: Actor }[] = [];
  /** The changes of state that led up to the last choice, that followed it in its tick, and that have come since. */
  before: LogEntry[] = [];
  after: LogEntry[] = [];
  since: LogEntry[] = [];
  hasSwitched = false;
  private inTick = false;
  private readonly lastCpus = new Map<number, number>();

  /** What a CPU did some ticks before the last. */
  useOf(cpu: number, ticksAgo = 0): Use {
    return this.ticks.at(-1 - ticksAgo)?.[cpu] ?? UNUSED;
  }

  apply(event: MachineEvent, tick: number, who: Actor): void {
    if (event.type === 'booted' || event.type === 'workload-started') {
      this.ticks = [];
      this.choices = [];
      this.since = [];
      this.hasSwitched = false;
      this.lastCpus.clear();
      this.dropLanesGoneBefore(Infinity);
      if (event.type === 'booted') this.lanes.clear();
    } else if (isCpuEvent(event)) {
      if (!event.cpu) this.beginTick();
      this.choices.push({ event, who });
      this.ticks.push([...(this.ticks.pop() ?? []), this.use(event, who)]);
    } else if (event.type === 'tick') {
      this.inTick = false;
      if (tick % TICKS_KEPT === 0) this.dropLanesGoneBefore(tick - TICKS_KEPT);
    } else if (isTold(event)) {
      (this.inTick ? this.after : this.since).push({ event, tick, who });
      const spell = this.lanes.get(who.pid)?.spells.at(-1);
      const change = changeBy(event, spell);
      // A tick is drawn as it stood when its runner was chosen.
      const takesItToRun =
        event.type === 'locked' &&
        this.ticks.at(-1)?.some(({ pid }) => pid === who.pid) &&
        spell?.phase === 'ready' &&
        spell.from <= tick;
      if (change) this.enter(who, change, this.inTick && !takesItToRun ? tick + 1 : tick);
      if (event.type === 'missed') this.noteMiss(who, event.deadline);
      if (event.type === 'reaped') this.lastCpus.delete(who.pid);
    }
  }

  private beginTick(): void {
    pushBounded(this.ticks, [], TICKS_KEPT);
    this.choices = [];
    this.before = this.since;
    this.after = [];
    this.since = [];
    this.inTick = true;
  }

  private use({ type, cpu }: CpuEvent, { pid }: Actor): Use {
    this.hasSwitched ||= type === 'switching';
    if (type !== 'scheduled' || cpu === undefined) return { pid, isSwitch: type === 'switching' };
    const from = this.lastCpus.get(pid);
    this.lastCpus.set(pid, cpu);
    return { pid, isSwitch: false, from: from === cpu ? undefined : from };
  }

  private enter(who: Actor, change: Partial<Spell>, from: number): void {
    const { spells: old = [], misses = [] } = this.lanes.get(who.pid) ?? {};
    const spells = old.filter((_, index) => (old[index + 1]?.from ?? from) >= from - TICKS_KEPT);
    this.lanes.set(who.pid, {
      who,
      spells: [...spells, { phase: 'ready', holds: [], ...old.at(-1), ...change, from }],
      misses,
    });
  }

  private noteMiss({ pid }: Actor, deadline: number): void {
    const lane = this.lanes.get(pid);
    if (lane) this.lanes.set(pid, { ...lane, misses: [...lane.misses.slice(-TICKS_KEPT), deadline] });
  }

  private dropLanesGoneBefore(tick: number): void {
    for (const [pid, { spells }] of this.lanes) {
      const last = spells.at(-1);
      if (last?.phase === 'gone' && last.from < tick) this.lanes.delete(pid);
    }
  }
}
