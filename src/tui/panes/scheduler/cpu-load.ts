// How busy each CPU has been, the same in every pane. Time spent switching is not counted as busy.

import { plural } from '../../../abi/text.js';
import { itemsOf } from '../../history/chain.js';
import type { View } from '../../history/view.js';

/** A live machine's load should follow what is typed. A workload's counts from its start, up to a limit. */
const LIVE_TICKS = 50;
const WORKLOAD_TICKS = 4000;

type LoadModels = Pick<View, 'schedule' | 'processes'>;

const firstTickOf = ({ schedule, processes }: LoadModels): number =>
  Math.max(schedule.start, schedule.end - (processes.workload ? WORKLOAD_TICKS : LIVE_TICKS));

export function loadOf(view: LoadModels, cpu: number): number | undefined {
  const first = firstTickOf(view);
  let [busy, all] = [0, 0];
  for (const { who, isSwitch, start, end } of itemsOf(view.schedule.cpus[cpu], (turn) => turn.start <= first)) {
    const ticks = Math.max(0, end - Math.max(start, first));
    all += ticks;
    if (who && !isSwitch) busy += ticks;
  }
  return all > 0 ? busy / all : undefined;
}

/** What the loads are shares of, unless that is the whole run. */
export function loadPeriod(view: LoadModels): string | undefined {
  const first = firstTickOf(view);
  const length = view.schedule.end - first;
  const isWholeRun = first === view.processes.workload?.start;
  return isWholeRun || length === 0 ? undefined : `busy: of the last ${plural(length, 'tick')}`;
}
