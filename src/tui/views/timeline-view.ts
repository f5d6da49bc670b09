// The recent ticks: who ran in each, what state everyone else was in, and the story of the last one.
import type { EventOf, MachineEvent } from '../../events/events.js';
import { isLogged } from '../../logs/log-events.js';
import type { LogEntry } from './log-view.js';
import { pushBounded, type ViewModel } from './model.js';

/** Enough for the widest terminal. */
const TICKS_KEPT = 400;
/** Five turns of the wheel, so that steady shares show exactly. */
const SHARE_TICKS = 95;
export const NOBODY = 0;

export type Phase = 'ready' | 'blocked' | 'stopped' | 'zombie' | 'gone';

export interface Lane {
  readonly pid: number;
  readonly name: string;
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
  /** Nothing if the last tick was idle. */
  choice: { readonly event: EventOf<'scheduled'>; readonly name: string } | undefined;
  /** The changes of state that led up to the last choice, that followed it in its tick, and that have come since. */
  before: LogEntry[] = [];
  after: LogEntry[] = [];
  since: LogEntry[] = [];
  private inTick = false;

  /** Each process's share of the recent ticks. */
  recentShares(): Map<number, number> {
    const recent = this.ran.slice(-SHARE_TICKS);
    const shares = new Map<number, number>();
    for (const pid of recent) shares.set(pid, (shares.get(pid) ?? 0) + 1 / recent.length);
    return shares;
  }

  apply(event: MachineEvent, tick: number, name: string): void {
    if (event.type === 'booted') {
      this.ran = [];
      this.lanes.clear();
    } else if (event.type === 'scheduled' || event.type === 'idle') {
      this.choice = event.type === 'idle' ? undefined : { event, name };
      pushBounded(this.ran, this.choice?.event.pid ?? NOBODY, TICKS_KEPT);
      this.before = this.since;
      this.after = [];
      this.since = [];
      this.inTick = true;
    } else if (event.type === 'tick') {
      this.inTick = false;
      if (tick % TICKS_KEPT === 0) this.dropLanesGoneBefore(tick - TICKS_KEPT);
    } else if (isLogged(event)) {
      (this.inTick ? this.after : this.since).push({ event, tick, name });
      const phase = PHASES[event.type];
      if (phase) this.enter(event.pid, name, phase, tick);
    }
  }

  private enter(pid: number, name: string, phase: Phase, from: number): void {
    const old = this.lanes.get(pid)?.spells ?? [];
    const spells = old.filter((_, index) => (old[index + 1]?.from ?? from) >= from - TICKS_KEPT);
    this.lanes.set(pid, { pid, name, spells: [...spells, { from, phase }] });
  }

  private dropLanesGoneBefore(tick: number): void {
    for (const { pid, spells } of this.lanes.values()) {
      const last = spells.at(-1);
      if (last?.phase === 'gone' && last.from < tick) this.lanes.delete(pid);
    }
  }
}
