// Holds everything that the screen shows of the machine at one tick. A view is built from events alone.
import type { MachineEvent } from '../../events/events.js';
import { DiskView } from '../panes/disk/disk-view.js';
import { LogView } from '../panes/log/log-view.js';
import { ProcessesView } from '../panes/processes/processes-view.js';
import { LocksView } from '../panes/scheduler/locks-view.js';
import { SchedulerView } from '../panes/scheduler/scheduler-view.js';
import { TerminalView } from '../panes/shell/terminal-view.js';
import { StatesView } from '../panes/states/states-view.js';
import { TimelineView } from '../panes/timeline/timeline-view.js';
import { LastTickView } from '../sentences/last-tick-view.js';
import { labelForProcess, NO_LABEL, type ProcessLabel } from './process-label.js';
import { bytesOfModel, copyFields, type ViewModel } from './view-model.js';

export class View {
  /** The last tick that ran. */
  tick = -1;
  halted: 'shutdown' | 'crash' | undefined;
  /** True when the view stops just before the policy chooses who runs in the next tick. */
  isBeforeChoice = false;
  /** The latest tick in which the policy had a real choice. */
  lastChoiceTick = -1;

  readonly #models: ViewModel[] = [];
  // A view model needs only a line here to receive every event and to be saved in checkpoints.
  readonly terminal = this.register(new TerminalView());
  readonly processes = this.register(new ProcessesView());
  readonly scheduler = this.register(new SchedulerView());
  readonly disk = this.register(new DiskView());
  readonly lastTick = this.register(new LastTickView());
  readonly log = this.register(new LogView());
  readonly locks = this.register(new LocksView());
  readonly states = this.register(new StatesView());
  readonly timeline = this.register(new TimelineView());

  /** Roughly how much memory a copy takes. */
  get bytes(): number {
    return this.#models.reduce((sum, model) => sum + bytesOfModel(model), 0);
  }

  apply(event: MachineEvent): void {
    const tick = this.tick + 1;
    const who = this.processOf(event);
    for (const model of this.#models) model.apply(event, tick, who);
    this.isBeforeChoice = event.type === 'choosing';
    if (this.isBeforeChoice) this.lastChoiceTick = tick;
    else if (event.type === 'tick') this.tick = tick;
    else if (event.type === 'log-opened') this.tick = event.firstTick - 1;
    else if (event.type === 'halted') this.halted = event.cause;
    else if (event.type === 'booted') this.halted = undefined;
  }

  copy(): View {
    const { tick, halted, lastChoiceTick } = this;
    const copy = Object.assign(new View(), { tick, halted, lastChoiceTick });
    const fields = this.#models.map(copyFields);
    for (const [index, model] of copy.#models.entries()) Object.assign(model, fields[index]);
    return copy;
  }

  private register<Model extends ViewModel>(model: Model): Model {
    this.#models.push(model);
    return model;
  }

  private processOf(event: MachineEvent): ProcessLabel {
    if (event.type === 'created') return labelForProcess(event);
    return ('pid' in event && this.processes.alive.get(event.pid)?.who) || NO_LABEL;
  }
}
