// How processes, times and events are put into words, the same in every pane.

import { F_APPEND, F_READ, F_WRITE } from '../../abi/constants.js';
import { plural } from '../../abi/text.js';
import { wordLoan } from '../../events/lock-events.js';
import { isLockWait, type Wait } from '../../events/process-events.js';
import { listPolicies } from '../../machine/policies.js';
import { METRICS, type Metrics } from '../../machine/process-times.js';
import { type Span, span, strong } from '../../text/line.js';
import { spellTicks } from '../../workloads/report/axis.js';
import type { ProcessLabel } from '../history/process-label.js';
import type { View } from '../history/view.js';
import type { LogEntry } from '../panes/log/log-view.js';
import type { ProcessRecord } from '../panes/processes/processes-view.js';

export const labelOf = ({ label, tone }: ProcessLabel): Span => span(label, tone);

const ticksAUnitOf = ({ processes }: Pick<View, 'processes'>): number => processes.workload?.ticksAUnit ?? 1;

/** A number of ticks, in a workload's own unit. */
export const duration = (view: Pick<View, 'processes'>, ticks: number): string => spellTicks(ticks, ticksAUnitOf(view));

/** The start of a tick, on the one clock that the screen shows. */
export const moment = (view: Pick<View, 'processes'>, tick: number): string =>
  duration(view, tick - (view.processes.workload?.start ?? 0));

const instant = (view: Pick<View, 'processes'>, tick: number): string =>
  `${view.processes.workload ? 'time' : 'tick'} ${moment(view, tick)}`;

/** The last tick that ran, or for a workload the time that has passed. */
export const clockOf = (view: Pick<View, 'processes' | 'tick'>): string =>
  view.processes.workload ? `time ${moment(view, view.tick + 1)}` : `tick ${view.tick}`;

/** In ten columns. A sleeper shows the ticks that it has left. */
export function shortState({ processes, tick }: Pick<View, 'processes' | 'tick'>, process: ProcessRecord): string {
  const { wait } = process;
  if (!wait || wait.for === 'unknown') return processes.stateOf(process);
  if (wait.for !== 'sleep') return `wait ${isLockWait(wait) ? wait.name : wait.for}`;
  if (wait.isBetweenJobs) return `next in ${wait.until - tick}`;
  return wait.until > tick ? `sleep ${wait.until - tick}` : 'waking';
}

/** Its own priority, and beside it a lent one. */
export const priorityCell = ({ priority, lent }: Pick<ProcessRecord, 'priority'> & Partial<ProcessRecord>): Span =>
  lent === undefined ? span(String(priority)) : strong(`${priority}→${lent}`, 'warn');

/** Its priority cell, in which a priority reached by aging stands as a lent one does. */
export function currentPriorityCell(
  { scheduler }: Pick<View, 'scheduler'>,
  { pid, priority, lent }: ProcessRecord,
): Span {
  const isRanked = scheduler.policy.figureIsPriority && scheduler.places.get(pid)?.queue === 0;
  const current = (isRanked ? scheduler.figureOf(pid) : undefined) ?? lent;
  return priorityCell({ priority, lent: current === priority ? undefined : current });
}

export function describeWait(view: Pick<View, 'processes'>, wait: Wait): string {
  if (isLockWait(wait)) return `on ${wait.name}`;
  if (wait.for !== 'sleep')
    return { child: 'waiting for a child', input: 'waiting for input', pipe: 'on a pipe', unknown: '' }[wait.for];
  if (wait.isBetweenJobs) return `until its release at ${instant(view, wait.until + 1)}`;
  return view.processes.workload ? `until time ${moment(view, wait.until + 1)}` : `through tick ${wait.until}`;
}

/** What happened to the process, without its name. */
export function describeEvent(view: Pick<View, 'processes'>, { event, who }: Omit<LogEntry, 'tick'>): string {
  switch (event.type) {
    case 'syscall':
      return `${event.call}(${event.args.join(', ')}) = ${event.result}`;
    case 'blocked':
      return `${who.job !== undefined && event.wait.for === 'sleep' && !event.wait.isBetweenJobs ? 'does I/O' : 'blocked'} ${describeWait(view, event.wait)}`;
    case 'scheduled':
      return event.cpu === undefined ? 'got the CPU' : `got CPU ${event.cpu}`;
    case 'unblocked':
      if (event.semaphore)
        return `woke and was handed the new unit of ${event.semaphore.name}, leaving it at ${event.semaphore.count}`;
      return event.isRelease ? 'was released' : 'woke';
    case 'missed':
      return `missed its deadline at ${instant(view, event.deadline)}`;
    case 'stolen':
      return `was stolen from CPU ${event.from} by CPU ${event.to}, which had nothing to run`;
    case 'locked':
      return `took ${event.name}`;
    case 'unlocked':
      return `gave back ${event.name}`;
    case 'lent':
      return wordLoan(event, (ticks) => duration(view, ticks));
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

/** Over the jobs that have completed. */
export function workloadAverages(view: Pick<View, 'processes'>, keys: readonly (keyof Metrics)[] = METRICS): string {
  const { totals } = view.processes;
  if (totals.jobs === 0) return 'no job completed';
  const average = (key: keyof Metrics): number => totals[key] / totals.jobs;
  return `average ${keys.map((key) => `${key} ${(average(key) / ticksAUnitOf(view)).toFixed(2)}`).join(', ')}`;
}

/** Says what every share on the screen is a share of. */
export const shareWindow = ({ scheduler }: Pick<View, 'scheduler'>): string =>
  `share of the last ${plural(scheduler.ticksCounted, 'tick')}`;

export function withoutDefaults(spec: string): string {
  const [name = '', settings = ''] = spec.split(':');
  const defaults = listPolicies()
    .find((each) => each.name === name)
    ?.settings.split(',');
  const changed = settings.split(',').filter((setting) => setting && !defaults?.includes(setting));
  return changed.length > 0 ? `${name}:${changed}` : name;
}

export function modeName(mode: number): string {
  return Object.entries({ read: F_READ, write: F_WRITE, append: F_APPEND })
    .flatMap(([name, bit]) => (mode & bit ? [name] : []))
    .join('+');
}
