// Keeps the latest events and system calls for the event log, and the latest lines of a log file that is being played.
import type { EventOf, MachineEvent } from '../../../events/events.js';
import { isCpuEvent } from '../../../events/scheduler-events.js';
import { isLogged, type LoggedEvent } from '../../../logs/log-events.js';
import type { ProcessLabel } from '../../history/process-label.js';
import { pushBounded, type ViewModel } from '../../history/view-model.js';

const ENTRIES_KEPT = 1000;
/** The screen shows these events too, although the log file's fixed format has no line for them. */
const SCREEN_ONLY_EVENTS = ['completed', 'missed', 'stolen', 'locked', 'unlocked', 'lent'] as const;

type ShownEvent = LoggedEvent | Extract<MachineEvent, { type: (typeof SCREEN_ONLY_EVENTS)[number] }>;

export const isShownEvent = (event: MachineEvent): event is ShownEvent =>
  isLogged(event) || SCREEN_ONLY_EVENTS.some((type) => type === event.type);

export interface LogEntry {
  readonly event: ShownEvent | EventOf<'syscall'>;
  readonly tick: number;
  readonly who: ProcessLabel;
  /** True if the event came after the scheduler's choice. A workload's clock puts it at the end of the tick. */
  readonly isAfterChoice?: boolean;
}

export class LogView implements ViewModel {
  readonly entries: LogEntry[] = [];
  /** The first tick of the log file that is being played, if one is. */
  firstTick: number | undefined;
  readonly fileLines: (EventOf<'quoted'> & { readonly tick: number })[] = [];
  private hasChosen = false;

  get isPlayingFile(): boolean {
    return this.firstTick !== undefined;
  }

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    const isAfterChoice = this.hasChosen && !isCpuEvent(event);
    if (isCpuEvent(event) || event.type === 'tick') this.hasChosen = event.type !== 'tick';
    if (event.type === 'log-opened') this.firstTick = event.firstTick;
    else if (event.type === 'quoted') pushBounded(this.fileLines, { ...event, tick }, ENTRIES_KEPT);
    else if (isShownEvent(event) || event.type === 'syscall')
      pushBounded(this.entries, { event, tick, who, isAfterChoice }, ENTRIES_KEPT);
  }
}
