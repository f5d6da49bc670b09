// Runs one workload on several machines at once, which differ in policy or setup. All keep in step with the dashboard's.
import type { Session } from '../../machine/session.js';
import { titlesOf } from '../../workloads/titles.js';
import { History } from '../history/history.js';
import type { View } from '../history/view.js';
import type { Source } from './source.js';

interface RacingMachine {
  readonly session: Source;
  readonly history: History;
}

/** The first moment at which the machines schedule differently. */
export interface Divergence {
  /** The time is in ticks from the start of the workload. */
  readonly time: number;
  /** For each machine, the names of the jobs on its CPUs. */
  readonly running: readonly string[];
}

const elapsed = ({ tick, processes }: View): number => tick + 1 - (processes.workload?.start ?? 0);

/** Whether every job has ended or is stuck on a lock. `hasWorkload` is asked last, as it looks at every process. */
export function workloadIsOver({ session, history }: RacingMachine): boolean {
  const { processes, scheduler } = history.present;
  if (processes.workloadIsDone) return true;
  return processes.workload !== undefined && scheduler.queued.size === 0 && !session.hasWorkload;
}

/** Names what ran in the last tick. The names are sorted, since it does not matter which CPU a job got. */
function describeRunning({ lastTick }: View): string {
  const busy = lastTick.choices.flatMap(({ event, who }) => {
    if (event.type === 'idle') return [];
    return event.type === 'switching' ? `a switch to ${who.name}` : who.name;
  });
  return busy.sort().join('+') || 'nobody';
}

export class Race {
  divergence: Divergence | undefined;
  private readonly machines: readonly RacingMachine[];

  /** `main` is the dashboard's own machine. The rivals are booted here. */
  constructor(
    private readonly main: RacingMachine,
    rivals: readonly Session[],
  ) {
    this.machines = [main, ...rivals.map((session) => ({ session, history: new History() }))];
    for (const { session, history } of this.machines.slice(1)) {
      session.bus.subscribe(history.listen);
      session.boot();
    }
  }

  /** For each machine, what sets it apart from the others. */
  get titles(): string[] {
    return titlesOf(
      this.machines.map(({ session, history }) => ({
        policy: history.present.scheduler.policy.spec,
        setup: session.options.setup ?? {},
      })),
    );
  }

  /** Whether some machine still has a job that can run. */
  get isRunning(): boolean {
    return !this.machines.every(workloadIsOver);
  }

  /** Runs the rivals up to the main machine's time. Call this after each of the main machine's ticks. */
  syncRivals(): void {
    const time = elapsed(this.main.history.present);
    for (const { session, history } of this.machines) while (elapsed(history.present) < time) session.tick();
    if (this.divergence) return;
    const running = this.machines.map(({ history }) => describeRunning(history.present));
    if (new Set(running).size > 1) this.divergence = { time: time - 1, running };
  }

  /** Returns the view of every machine at the same time as `view`, which is the main machine's. */
  viewsAtTimeOf(view: View): View[] {
    const others = this.machines.slice(1).map(({ history }) => {
      const tick = history.present.tick - elapsed(history.present) + elapsed(view);
      return tick >= history.present.tick ? history.present : history.viewAt(Math.max(tick, history.oldestTick));
    });
    return [view, ...others];
  }

  divergenceSeenIn(view: View): Divergence | undefined {
    return this.divergence && elapsed(view) > this.divergence.time ? this.divergence : undefined;
  }
}
