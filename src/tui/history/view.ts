// Everything that the screen shows of the machine at one moment, made from events alone.
import type { MachineEvent } from '../../events/events.js';
import { DiskView } from '../panes/disk/disk-view.js';
import { LogView } from '../panes/log/log-view.js';
import { ProcessesView } from '../panes/processes/processes-view.js';
import { LocksView } from '../panes/scheduler/locks-view.js';
import { SchedulerView } from '../panes/scheduler/scheduler-view.js';
import { TerminalView } from '../panes/shell/terminal-view.js';
import { StatesView } from '../panes/states/states-view.js';
import { ScheduleView } from '../panes/timeline/schedule-view.js';
import { LastTickView } from '../sentences/last-tick-view.js';
import { labelForProcess, NO_LABEL, type ProcessLabel } from './process-label.js';
import { bytesOf, copyOf } from './view-model.js';

export class View {
  /** The last tick that ran. */
  tick = -1;
  halted: 'shutdown' | 'crash' | undefined;
  /** It stands just before the policy's choice for the coming tick. */
  isAsking = false;
  /** The latest tick in which the policy had a real choice. */
  lastChoice = -1;

  constructor(
    readonly terminal = new TerminalView(),
    readonly processes = new ProcessesView(),
    readonly scheduler = new SchedulerView(),
    readonly disk = new DiskView(),
    readonly lastTick = new LastTickView(),
    readonly log = new LogView(),
    readonly locks = new LocksView(),
    readonly states = new StatesView(),
    readonly schedule = new ScheduleView(),
  ) {}

  get bytes(): number {
    const { terminal, processes, scheduler, disk, lastTick: timeline, log, locks, states, schedule } = this;
    return [terminal, processes, scheduler, disk, timeline, log, locks, states, schedule].reduce(
      (sum, model) => sum + bytesOf(model),
      0,
    );
  }

  apply(event: MachineEvent): void {
    const tick = this.tick + 1;
    const who = this.actorIn(event);
    this.terminal.apply(event);
    this.processes.apply(event, tick, who);
    this.scheduler.apply(event, tick);
    this.disk.apply(event, tick);
    this.lastTick.apply(event, tick, who);
    this.log.apply(event, tick, who);
    this.locks.apply(event);
    this.states.apply(event, tick, who);
    this.schedule.apply(event, tick, who);
    this.isAsking = event.type === 'choosing';
    if (this.isAsking) this.lastChoice = tick;
    else if (event.type === 'tick') this.tick = tick;
    else if (event.type === 'log-opened') this.tick = event.firstTick - 1;
    else if (event.type === 'halted') this.halted = event.cause;
    else if (event.type === 'booted') this.halted = undefined;
  }

  copy(): View {
    const {
      terminal,
      processes,
      scheduler,
      disk,
      lastTick: timeline,
      log,
      locks,
      states,
      schedule,
      tick,
      halted,
      lastChoice,
    } = this;
    const copy = new View(
      copyOf(terminal),
      copyOf(processes),
      copyOf(scheduler),
      copyOf(disk),
      copyOf(timeline),
      copyOf(log),
      copyOf(locks),
      copyOf(states),
      copyOf(schedule),
    );
    return Object.assign(copy, { tick, halted, lastChoice });
  }

  private actorIn(event: MachineEvent): ProcessLabel {
    if (event.type === 'created') return labelForProcess(event);
    return ('pid' in event && this.processes.alive.get(event.pid)?.who) || NO_LABEL;
  }
}
