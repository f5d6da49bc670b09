// How busy each CPU has been, the same in every pane. Time spent switching is not counted as busy.

import { plural } from '../../abi/text.js';
import { NOBODY } from '../views/actor.js';
import type { Use } from '../views/timeline-view.js';
import { TICKS_KEPT } from '../views/timeline-view.js';
import type { View } from '../views/view.js';

/** A live machine's load should follow what is typed. A workload's counts from its start. */
const LIVE_TICKS = 50;

const windowOf = ({ timeline: { ticks }, processes }: View): (readonly Use[])[] =>
  ticks.slice(processes.workload ? -TICKS_KEPT : -LIVE_TICKS);

export function loadOf(view: View, cpu: number): number | undefined {
  const uses = windowOf(view).flatMap((each) => each[cpu] ?? []);
  return uses.length > 0
    ? uses.filter(({ pid, isSwitch }) => pid !== NOBODY && !isSwitch).length / uses.length
    : undefined;
}

/** What the loads are shares of, unless that is the whole run. */
export function loadWindow(view: View): string | undefined {
  const { length } = windowOf(view);
  const isWholeRun = view.tick + 1 - length === view.processes.workload?.start;
  return isWholeRun || length === 0 ? undefined : `busy: of the last ${plural(length, 'tick')}`;
}
