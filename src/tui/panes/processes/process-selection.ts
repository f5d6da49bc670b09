// Decides which processes the Processes pane lists, and in what order the arrow keys select them.
import type { LayoutName } from '../../../lessons/lesson.js';
import { isInitOrShell } from '../../history/process-label.js';
import { processTree } from './process-tree.js';
import type { ProcessesView, ProcessRecord } from './processes-view.js';

/** In a workload and in the cpu layout, init and the shell are left out while they are blocked. */
export function listedProcesses(processes: ProcessesView, layout: LayoutName): ProcessRecord[] {
  const alive = [...processes.alive.values()];
  if (!processes.workload && layout !== 'cpu') return alive;
  return alive.filter(({ who, state }) => !isInitOrShell(who) || state !== 'blocked');
}

/** Returns the processes that the user has started beside a workload's jobs. */
export const addedProcesses = ({ alive }: ProcessesView): ProcessRecord[] =>
  [...alive.values()].filter(({ who }) => who.job === undefined && !isInitOrShell(who));

export function selectablePids(processes: ProcessesView, layout: LayoutName, isZoomed: boolean): number[] {
  if (processes.workload) return [...processes.jobs, ...addedProcesses(processes)].flatMap((each) => each?.pid ?? []);
  if (isZoomed) return processTree(processes).map(({ process }) => process.pid);
  return listedProcesses(processes, layout).map(({ pid }) => pid);
}
