// The same workload under further policies, each on a machine of its own that keeps pace with the dashboard's.
import type { Session } from '../../machine/session.js';
import { History } from '../history/history.js';
import type { View } from '../history/view.js';
import type { Source } from './source.js';

interface Lane {
  readonly session: Source;
  readonly history: History;
}

export interface Parting {
  /** In ticks from the start. */
  readonly time: number;
  /** For each policy, what its CPUs did. */
  readonly doings: readonly string[];
}

const elapsed = ({ tick, processes }: View): number => tick + 1 - (processes.workload?.start ?? 0);

/** The workload is done, or what is left of it waits for locks. The kernel is asked last, since it looks at every process. */
export function workloadIsOver({ session, history }: Lane): boolean {
  const { processes, scheduler } = history.present;
  if (processes.workloadIsDone) return true;
  return processes.workload !== undefined && scheduler.places.size === 0 && !session.hasWorkload;
}

/** Which CPU a job got is no difference between two policies. */
function doingsOf({ lastTick: timeline }: View): string {
  const busy = timeline.choices.flatMap(({ event, who }) => {
    if (event.type === 'idle') return [];
    return event.type === 'switching' ? `a switch to ${who.name}` : who.name;
  });
  return busy.sort().join('+') || 'nobody';
}

export class Race {
  parting: Parting | undefined;
  private readonly lanes: readonly Lane[];

  /** The rivals have not booted. */
  constructor(
    private readonly leader: Lane,
    rivals: readonly Session[],
  ) {
    this.lanes = [leader, ...rivals.map((session) => ({ session, history: new History() }))];
    for (const { session, history } of this.lanes.slice(1)) {
      session.bus.subscribe(history.listen);
      session.boot();
    }
  }

  /** False also where jobs are left that can never run. */
  get goesOn(): boolean {
    return !this.lanes.every(workloadIsOver);
  }

  /** To be called after each of the leader's ticks. */
  keepUp(): void {
    const time = elapsed(this.leader.history.present);
    for (const { session, history } of this.lanes) while (elapsed(history.present) < time) session.tick();
    if (this.parting) return;
    const doings = this.lanes.map(({ history }) => doingsOf(history.present));
    if (new Set(doings).size > 1) this.parting = { time: time - 1, doings };
  }

  /** Every policy's view, at the time of the leader's. */
  viewsBeside(view: View): View[] {
    const others = this.lanes.slice(1).map(({ history }) => {
      const tick = history.present.tick - elapsed(history.present) + elapsed(view);
      return tick >= history.present.tick ? history.present : history.viewAt(Math.max(tick, history.oldestTick));
    });
    return [view, ...others];
  }

  partingSeenIn(view: View): Parting | undefined {
    return this.parting && elapsed(view) > this.parting.time ? this.parting : undefined;
  }
}
