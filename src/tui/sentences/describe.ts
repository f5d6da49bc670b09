// Puts processes, times and events into words, so that every pane says them in the same way.
import { F_APPEND, F_READ, F_WRITE } from '../../abi/constants.js';
import { plural } from '../../abi/text.js';
import { describeInheritance } from '../../events/lock-events.js';
import { isLockWait, type OpenFileInfo, type Wait } from '../../events/process-events.js';
import { listPolicies } from '../../machine/policies.js';
import { METRICS, type Metrics } from '../../machine/process-times.js';
import { type Span, span, strong } from '../../text/line.js';
import { shortenedPath } from '../../text/width.js';
import { formatTicks } from '../../workloads/report/format-ticks.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { LogEntry } from '../panes/log/log-view.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';

type ProcessModel = Pick<View, 'processes'>;

export const labelOf = ({ label, tone }: ProcessLabel): Span => span(label, tone);

const ticksAUnitOf = ({ processes }: ProcessModel): number => processes.workload?.ticksAUnit ?? 1;

/** Writes a number of ticks in the workload's own unit of time. */
export const formatDuration = (view: ProcessModel, ticks: number): string => formatTicks(ticks, ticksAUnitOf(view));

/** Writes the time at which a tick starts. A workload's clock starts from 0. */
export const formatTickTime = (view: ProcessModel, tick: number): string =>
  formatDuration(view, tick - (view.processes.workload?.start ?? 0));

const timeWithUnit = (view: ProcessModel, tick: number): string =>
  `${view.processes.workload ? 'time' : 'tick'} ${formatTickTime(view, tick)}`;

/** The last tick that ran, or for a workload the time that has passed. */
export const clockOf = (view: Pick<View, 'processes' | 'tick'>): string =>
  view.processes.workload ? `time ${formatTickTime(view, view.tick + 1)}` : `tick ${view.tick}`;

/** Describes a state in about ten columns. A sleeping process shows the ticks that it has left. */
export function shortState({ processes, tick }: Pick<View, 'processes' | 'tick'>, process: ProcessRecord): string {
  const { wait } = process;
  if (!wait || wait.for === 'unknown') return processes.stateOf(process);
  if (wait.for !== 'sleep') return `wait ${isLockWait(wait) ? wait.name : wait.for}`;
  if (wait.isBetweenJobs) return `next in ${wait.until - tick}`;
  return wait.until > tick ? `sleep ${wait.until - tick}` : 'waking';
}

/** Shows a process's own priority, and beside it any that it has inherited or reached by aging. */
export function currentPriorityCell(
  { scheduler }: Pick<View, 'scheduler'>,
  { pid, priority, inheritedPriority }: ProcessRecord,
): Span {
  const isRanked = scheduler.policy.figureIsPriority && scheduler.queued.get(pid)?.queue === 0;
  const current = (isRanked ? scheduler.figureOf(pid) : undefined) ?? inheritedPriority;
  if (current === undefined || current === priority) return span(String(priority));
  return strong(`${priority}→${current}`, 'warn');
}

export function describeWait(view: ProcessModel, wait: Wait): string {
  if (isLockWait(wait)) return `on ${wait.name}`;
  if (wait.for !== 'sleep')
    return { child: 'waiting for a child', input: 'waiting for input', pipe: 'on a pipe', unknown: '' }[wait.for];
  if (wait.isBetweenJobs) return `until its release at ${timeWithUnit(view, wait.until + 1)}`;
  return view.processes.workload ? `until time ${formatTickTime(view, wait.until + 1)}` : `through tick ${wait.until}`;
}

/** Says what happened to a process, without its name. */
export function describeEvent(view: ProcessModel, { event, who }: Omit<LogEntry, 'tick'>): string {
  switch (event.type) {
    case 'syscall':
      return `${event.call}(${event.args.join(', ')}) = ${event.result}`;
    case 'blocked': {
      const isIo = who.job !== undefined && event.wait.for === 'sleep' && !event.wait.isBetweenJobs;
      return `${isIo ? 'does I/O' : 'blocked'} ${describeWait(view, event.wait)}`;
    }
    case 'scheduled':
      return event.cpu === undefined ? 'got the CPU' : `got CPU ${event.cpu}`;
    case 'unblocked':
      if (event.semaphore)
        return `woke and was handed the new unit of ${event.semaphore.name}, leaving it at ${event.semaphore.count}`;
      return event.isRelease ? 'was released' : 'woke';
    case 'missed':
      return `missed its deadline at ${timeWithUnit(view, event.deadline)}`;
    case 'stolen':
      return `was stolen from CPU ${event.from} by CPU ${event.to}, which had nothing to run`;
    case 'locked':
      return `took ${event.name}`;
    case 'unlocked':
      return `gave back ${event.name}`;
    case 'lent':
      return describeInheritance(event, (ticks) => formatDuration(view, ticks));
    case 'reniced':
      return `went from priority ${event.from} to ${event.to}`;
    case 'created':
      return event.ppid === 0 ? 'arrived' : 'was spawned';
    case 'exited':
      return who.job === undefined ? 'exited' : 'is complete';
    default:
      return VERBS[event.type];
  }
}

const VERBS = {
  completed: 'finished its job',
  stopped: 'was stopped',
  continued: 'was continued',
  signaled: 'was terminated by a signal',
  zombie: 'became a zombie',
  orphaned: 'was adopted by init',
  reaped: 'was reaped',
} as const;

/** Averages over the jobs that have completed. */
export function workloadAverages(view: ProcessModel, keys: readonly (keyof Metrics)[] = METRICS): string {
  const { totals } = view.processes;
  if (totals.jobs === 0) return 'no job completed';
  const average = (key: keyof Metrics): number => totals[key] / totals.jobs;
  return `average ${keys.map((key) => `${key} ${(average(key) / ticksAUnitOf(view)).toFixed(2)}`).join(', ')}`;
}

/** Names the period over which shares of the CPU are measured. */
export const sharePeriod = ({ scheduler }: Pick<View, 'scheduler'>): string =>
  `share of the last ${plural(scheduler.ticksCounted, 'tick')}`;

export function withoutDefaults(spec: string): string {
  const [name = '', settings = ''] = spec.split(':');
  const defaults = listPolicies()
    .find((each) => each.name === name)
    ?.settings.split(',');
  const changed = settings.split(',').filter((setting) => setting && !defaults?.includes(setting));
  return changed.length > 0 ? `${name}:${changed}` : name;
}

/** Names what a row of the open-file table leads to. A file on the disk goes by the path that it has now. */
export function openFileName({ disk }: Pick<View, 'disk'>, { slot, name }: OpenFileInfo, room = Infinity): string {
  return slot !== undefined && disk.files.has(slot) ? shortenedPath(disk.labelOf(slot), room) : name;
}

export function modeName(mode: number): string {
  return Object.entries({ read: F_READ, write: F_WRITE, append: F_APPEND })
    .flatMap(([name, bit]) => (mode & bit ? [name] : []))
    .join('+');
}
