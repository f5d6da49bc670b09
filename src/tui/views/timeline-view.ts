// The recent ticks: who ran in each, what state everyone else was in, and the story of the last one.
import type { EventOf, MachineEvent } from '../../events/events.js';
import { isLogged } from '../../logs/log-events.js';
import type { Actor } from './actor.js';
import type { LogEntry } from './log-view.js';
import { pushBounded, type ViewModel } from './model.js';

/** Enough for the widest terminal. */
export const TICKS_KEPT = 400;
export const NOBODY = 0;

export type Phase = 'ready' | 'blocked' | 'stopped' | 'zombie' | 'gone';

export interface Lane {
  readonly who: Actor;
  /** Each lasts until the next. */
  readonly spells: readonly { readonly from: number; readonly phase: Phase }[];
}

const PHASES: Partial<Record<MachineEvent['type'], Phase>> = {
  created: 'ready',
  unblocked: 'ready',
  continued: 'ready',
  blocked: 'blocked',
  stopped: 'stopped',
  zombie: 'zombie',
  reaped: 'gone',
};

export class TimelineView implements ViewModel {
  /** The PID that ran, or NOBODY, up to and including the last tick. */
  ran: number[] = [];
  readonly lanes = new Map<number, Lane>();
  /** Nothing if no tick has run since the boot, or since a workload's start. */
  choice: { readonly event: EventOf<'scheduled' | 'idle'>; readonly who: Actor } | undefined;
  /** The changes of state that led up to the last choice, that followed it in its tick, and that have come since. */
  before: LogEntry[] = [];
  after: LogEntry[] = [];
  since: LogEntry[] = [];
  private inTick = false;

  apply(event: MachineEvent, tick: number, who: Actor): void {
    if (event.type === 'booted' || event.type === 'workload-started') {
      this.ran = [];
      this.choice = undefined;
      this.since = [];
      this.dropLanesGoneBefore(Infinity);
      if (event.type === 'booted') this.lanes.clear();
    } else if (event.type === 'scheduled' || event.type === 'idle') {
      this.choice = { event, who };
      pushBounded(this.ran, who.pid, TICKS_KEPT);
      this.before = this.since;
      this.after = [];
      this.since = [];
      this.inTick = true;
    } else if (event.type === 'tick') {
      this.inTick = false;
      if (tick % TICKS_KEPT === 0) this.dropLanesGoneBefore(tick - TICKS_KEPT);
    } else if (isLogged(event)) {
      (this.inTick ? this.after : this.since).push({ event, tick, who });
      const phase = PHASES[event.type];
      // A tick is drawn as it stood when its runner was chosen.
      if (phase) this.enter(who, phase, this.inTick ? tick + 1 : tick);
    }
  }

  private enter(who: Actor, phase: Phase, from: number): void {
    const old = this.lanes.get(who.pid)?.spells ?? [];
    const spells = old.filter((_, index) => (old[index + 1]?.from ?? from) >= from - TICKS_KEPT);
    this.lanes.set(who.pid, { who, spells: [...spells, { from, phase }] });
  }

  private dropLanesGoneBefore(tick: number): void {
    for (const [pid, { spells }] of this.lanes) {
      const last = spells.at(-1);
      if (last?.phase === 'gone' && last.from < tick) this.lanes.delete(pid);
    }
  }
}
