// Remembers the ticks of one machine in which something was decided, so that a step can go from one to the next.
// Something is decided when a CPU changes hands, a quantum ends, a process changes its state or a deadline is missed.
import type { MachineEvent } from '../../events/events.js';
import { type CpuEvent, isCpuEvent } from '../../events/scheduler-events.js';
import { NO_PID } from '../history/process-label.js';
import { pushBounded } from '../history/view-model.js';
import { isShownEvent } from '../panes/log/log-view.js';

/** This is more ticks than the history can show. */
const TICKS_KEPT = 200_000;

/** What a CPU did in the last tick. */
interface CpuUse {
  readonly type: CpuEvent['type'];
  readonly pid: number;
  /** For how many ticks in a row the CPU has done this, counted since the process was last queued. */
  readonly ticks: number;
}

const IDLE: CpuUse = { type: 'idle', pid: NO_PID, ticks: 0 };

/** What is remembered about one run of the machine, from its boot. */
class Run {
  readonly ticks: number[] = [];
  cpus: CpuUse[] = [];
  /** The first tick of the workload, and its last if it has a time limit. */
  start = 0;
  end: number | undefined;
}

export class Decisions {
  private run = new Run();
  /** The run from before a replay. It is restored if the replay is abandoned. */
  private runBeforeReplay = this.run;

  /** The tick in which the workload started. It may differ between the machines of a race. */
  get start(): number {
    return this.run.start;
  }

  readonly listen = (event: MachineEvent, tick: number): void => {
    const { run } = this;
    if (isCpuEvent(event)) this.onCpuEvent(event, tick);
    else if (event.type === 'queued') this.onQueued(event.pid, tick);
    // The events that the event log shows are the changes of state, the locks and the missed deadlines.
    else if (isShownEvent(event) || (event.type === 'tick' && tick === run.end)) this.add(tick);
    else if (event.type === 'workload-started') {
      run.cpus = [];
      run.start = tick;
      run.end = event.until ? tick + event.until - 1 : undefined;
    } else if (event.type === 'rewound') {
      // A what-if replays the run from its start. If the user cancels that, the old run comes back.
      this.runBeforeReplay = run;
      this.run = new Run();
    } else if (event.type === 'replayed' && event.abandoned) this.run = this.runBeforeReplay;
  };

  /** Finds by binary search the last tick with a decision, up to and including `tick`. */
  latest(tick: number): number {
    const { ticks } = this.run;
    let [low, high] = [0, ticks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ticks[middle] ?? Infinity) <= tick) low = middle + 1;
      else high = middle;
    }
    return ticks[low - 1] ?? -Infinity;
  }

  private onCpuEvent(event: CpuEvent, tick: number): void {
    const { type, cpu = 0 } = event;
    const pid = event.type === 'idle' ? NO_PID : event.pid;
    const last = this.run.cpus[cpu] ?? IDLE;
    const isSame = last.type === type && last.pid === pid;
    this.run.cpus[cpu] = { type, pid, ticks: isSame ? last.ticks + 1 : 1 };
    if (!isSame) this.add(tick);
  }

  /**
   * A running process is queued again when its quantum ends. Some policies do that after every tick,
   * so a quantum of one tick counts only if the CPU then changes hands.
   */
  private onQueued(pid: number, tick: number): void {
    const { cpus } = this.run;
    const cpu = cpus.findIndex((use) => use?.pid === pid && use.type === 'scheduled');
    const use = cpus[cpu];
    if (!use) return;
    if (use.ticks > 1) this.add(tick);
    cpus[cpu] = { ...use, ticks: 0 };
  }

  private add(tick: number): void {
    if (this.run.ticks.at(-1) !== tick) pushBounded(this.run.ticks, tick, TICKS_KEPT);
  }
}
