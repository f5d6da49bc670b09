// Counts a workload's missed deadlines and puts them into words.
import { plural } from '../../abi/text.js';
import { isLockWait } from '../../events/process-events.js';
import { liveVerdict } from '../../workloads/analysis/live-verdict.js';
import { shortVerdict } from '../../workloads/report/verdict.js';
import { hasDeadlines } from '../../workloads/workload.js';
import type { View } from '../history/view.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';
import { mixedResultWarning } from '../panes/timeline/setting-changes.js';
import type { Source } from '../playback/source.js';
import { formatTickTime } from './describe.js';
import { deadlockIn } from './waits-for.js';

type DeadlineModels = Pick<View, 'processes' | 'locks' | 'tick'>;

/** Returns undefined for a workload without deadlines. */
export function missCount(view: DeadlineModels): number | undefined {
  if (!hasDeadlines(view.processes.workload?.outline ?? [])) return undefined;
  return view.processes.jobs.reduce((sum, job) => sum + (job?.misses ?? 0), certainMisses(view));
}

/** At the end of a run, a job that waits for ever has missed even a deadline that has not yet come. */
function certainMisses(view: DeadlineModels): number {
  const { jobs, workload, workloadIsDone } = view.processes;
  const waitsBeforeDeadline = (job: ProcessRecord | undefined): boolean =>
    job?.timing !== undefined && isLockWait(job.wait) && job.times.arrival + job.timing.deadline > view.tick + 1;
  if (workload?.until)
    return workloadIsDone ? (deadlockIn(view) ?? []).filter(({ waiter }) => waitsBeforeDeadline(waiter)).length : 0;
  const canGoOn = jobs.some((job) => !job || (job.state !== 'reaped' && !isLockWait(job.wait)));
  return canGoOn ? 0 : jobs.filter(waitsBeforeDeadline).length;
}

/** Returns the words that qualify "none missed", such as " so far". There are none once every job has ended. */
export function missesKnownFor(view: Pick<View, 'processes'>): string {
  const { workload, workloadIsDone, jobs } = view.processes;
  if (!workloadIsDone || !workload) return ' so far';
  const end = workload.start + (workload.until ?? Infinity);
  const isComplete = (job: ProcessRecord | undefined): boolean =>
    job?.state === 'reaped' && job.endReason !== 'signalled';
  return end === Infinity || jobs.every(isComplete) ? '' : ` by ${formatTickTime(view, end)}`;
}

export function workloadMisses(view: DeadlineModels): string | undefined {
  const count = missCount(view);
  if (count === undefined) return undefined;
  return count > 0 ? `${plural(count, 'deadline')} missed` : `no deadline missed${missesKnownFor(view)}`;
}

/** Says whether the tasks are schedulable, for a run that ended without a miss but too early to rule one out. */
export function verdictAtEnd(view: View, { workload, policies }: Source['options']): string | undefined {
  const mayMissLater = view.processes.workloadIsDone && missCount(view) === 0 && missesKnownFor(view) !== '';
  if (!mayMissLater || !workload || workload.name !== view.processes.workload?.name || mixedResultWarning(view))
    return undefined;
  const verdict = liveVerdict(workload, view.scheduler.policy, view.locks.protocol, policies);
  return verdict?.isSchedulable === undefined ? undefined : shortVerdict(verdict);
}
