// The view model of the last tick: what each CPU chose, and the changes of state around that choice.
import type { MachineEvent } from '../../events/events.js';
import { type CpuEvent, isCpuEvent } from '../../events/scheduler-events.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { ViewModel } from '../history/view-model.js';
import { isShownEvent, type LogEntry } from '../panes/log/log-view.js';

export class LastTickView implements ViewModel {
  /** The choice of each CPU. The list is empty until a tick has run since the boot or the workload's start. */
  choices: { readonly event: CpuEvent; readonly who: ProcessLabel }[] = [];
  /** The changes of state that led up to the last choice, that followed it in its tick, and that have come since. */
  before: LogEntry[] = [];
  after: LogEntry[] = [];
  since: LogEntry[] = [];
  private inTick = false;

  apply(event: MachineEvent, tick: number, who: ProcessLabel): void {
    if (event.type === 'booted' || event.type === 'workload-started') {
      this.choices = [];
      this.since = [];
    } else if (isCpuEvent(event)) {
      if (!event.cpu) this.beginTick();
      this.choices.push({ event, who });
    } else if (event.type === 'tick') this.inTick = false;
    else if (isShownEvent(event)) (this.inTick ? this.after : this.since).push({ event, tick, who });
  }

  private beginTick(): void {
    this.choices = [];
    this.before = this.since;
    this.after = [];
    this.since = [];
    this.inTick = true;
  }
}
