// Works out how busy each CPU has been. Time spent on context switches does not count as busy.
import { plural } from '../../../abi/text.js';
import { itemsOf } from '../../history/linked-list.js';
import type { View } from '../../history/view.js';

/** Load is measured over this many recent ticks. The shell's is short, so that it reacts to what is typed. */
const LIVE_TICKS = 50;
const WORKLOAD_TICKS = 4000;

type LoadModels = Pick<View, 'timeline' | 'processes'>;

const firstTickOf = ({ timeline, processes }: LoadModels): number =>
  Math.max(timeline.start, timeline.end - (processes.workload ? WORKLOAD_TICKS : LIVE_TICKS));

export function loadOf(view: LoadModels, cpu: number): number | undefined {
  const first = firstTickOf(view);
  let [busy, total] = [0, 0];
  for (const { who, isSwitch, start, end } of itemsOf(view.timeline.cpus[cpu], (turn) => turn.start <= first)) {
    const ticks = Math.max(0, end - Math.max(start, first));
    total += ticks;
    if (who && !isSwitch) busy += ticks;
  }
  return total > 0 ? busy / total : undefined;
}

/** Names the period over which load is measured, unless that is the whole run. */
export function loadPeriod(view: LoadModels): string | undefined {
  const first = firstTickOf(view);
  const length = view.timeline.end - first;
  const isWholeRun = first === view.processes.workload?.start;
  return isWholeRun || length === 0 ? undefined : `busy: of the last ${plural(length, 'tick')}`;
}
