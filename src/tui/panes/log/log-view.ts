// The latest events, system calls included. They are put into words only when they are drawn.

import type { EventOf, MachineEvent } from '../../../events/events.js';
import { isCpuEvent } from '../../../events/scheduler-events.js';
import type { LoggedEvent } from '../../../logs/log-events.js';
import { isLogged } from '../../../logs/log-events.js';
import type { ProcessLabel } from '../../history/process-label.js';
import { pushBounded, type ViewModel } from '../../history/view-model.js';

const ENTRIES_KEPT = 1000;

const ALSO_TOLD = ['completed', 'missed', 'stolen', 'locked', 'unlocked', 'lent'] as const;

type Told = LoggedEvent | Extract<MachineEvent, { type: (typeof ALSO_TOLD)[number] }>;

/** The screen tells more than the log file, whose format is fixed. */
export const isTold = (event: MachineEvent): event is Told =>
  isLogged(event) || ALSO_TOLD.some((type) => type === event.type);

export interface LogEntry {
  readonly event: Told | EventOf<'syscall'>;
  readonly tick: number;
  readonly who: ProcessLabel;
  /** It came after the tick's runners were chosen, so on a workload's clock it is at the tick's end. */
  readonly isLate?: boolean;
}

export class LogView implements ViewModel {
  readonly entries: LogEntry[] = [];
  /** Where a log is played: its first tick, and its latest lines. */
  firstTick: number | undefined;
  readonly quotations: (EventOf<'quoted'> & { readonly tick: number })[] = [];

  private hasChosen = false;

  get isPlayed(): boolean {
    return this.firstTick !== undefined;
  }

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    const isLate = this.hasChosen && !isCpuEvent(event);
    if (isCpuEvent(event) || event.type === 'tick') this.hasChosen = event.type !== 'tick';
    if (event.type === 'log-opened') this.firstTick = event.firstTick;
    else if (event.type === 'quoted') pushBounded(this.quotations, { ...event, tick }, ENTRIES_KEPT);
    else if (isTold(event) || event.type === 'syscall')
      pushBounded(this.entries, { event, tick, who, isLate }, ENTRIES_KEPT);
  }
}
