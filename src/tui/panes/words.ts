// How processes, events and the scheduler's reasons are put into words, the same in every pane.
import { INIT_PID } from '../../abi/limits.js';
import type { Wait } from '../../events/process-events.js';
import type { Reason } from '../../events/scheduler-events.js';
import { METRICS, metricsOf } from '../../machine/process-times.js';
import { type Span, span } from '../draw/line.js';
import type { LogEntry } from '../views/log-view.js';
import type { ProcessesView, ProcessRecord } from '../views/processes-view.js';
import type { View } from '../views/view.js';

const CHANGES_TOLD = 4;

/** A process has one colour everywhere. init and the first shell stay plain. */
export const processTone = (pid: number): 'text' | number => (pid <= INIT_PID + 1 ? 'text' : pid - INIT_PID - 2);

export const processLabel = ({ pid, name }: { pid: number; name: string }): Span =>
  span(`${pid} ${name}`, processTone(pid));

export const figure = (value: number): string =>
  Number.isFinite(value) ? String(Math.round(value * 10) / 10) : 'endless';

/** In ten columns. A sleeper shows the ticks that it has left. */
export function shortState({ processes, tick }: View, process: ProcessRecord): string {
  const { wait } = process;
  if (!wait) return processes.stateOf(process);
  return wait.for === 'sleep' ? `sleep ${wait.until - tick}` : `wait ${wait.for}`;
}

export function describeWait(wait: Wait): string {
  if (wait.for === 'sleep') return `until tick ${wait.until}`;
  return { child: 'waiting for a child', input: 'waiting for input', pipe: 'on a pipe' }[wait.for];
}

/** What happened to the process, without its name. */
export function describeEvent(event: LogEntry['event']): string {
  switch (event.type) {
    case 'syscall':
      return `${event.call}(${event.args.join(', ')}) = ${event.result}`;
    case 'blocked':
      return `blocked ${describeWait(event.wait)}`;
    case 'reniced':
      return `went from priority ${event.from} to ${event.to}`;
    case 'created':
      return event.ppid === 0 ? 'arrived' : 'was spawned';
    default:
      return VERBS[event.type];
  }
}

const VERBS = {
  scheduled: 'got the CPU',
  unblocked: 'woke',
  stopped: 'was stopped',
  continued: 'was continued',
  exited: 'exited',
  signaled: 'was terminated',
  zombie: 'became a zombie',
  orphaned: 'was adopted by init',
  reaped: 'was reaped',
} as const;

/** Why the last tick went as it did, and what followed. */
export function tickStory({ timeline }: View): { why: string; changes: string } {
  const { choice, before, after, since } = timeline;
  const why = choice
    ? fillIn(choice.event.reason, `${choice.event.pid} ${choice.name}`)
    : 'Nothing is ready, so the CPU idles.';
  const changes = [tell('', after), tell('Since then, ', since), tell('Just before, ', before)];
  return { why, changes: changes.filter(Boolean).join(' ') };
}

export function workloadAverages({ endedJobs }: ProcessesView): string {
  const metrics = endedJobs.map(({ times }) => metricsOf(times, 0));
  const average = (key: (typeof METRICS)[number]): number =>
    metrics.reduce((sum, each) => sum + each[key], 0) / metrics.length;
  return `average ${METRICS.map((key) => `${key} ${average(key).toFixed(2)}`).join(', ')}`;
}

function fillIn({ template, values }: Reason, who: string): string {
  return template.replace(/\{(\w+)\}/g, (_, key: string) =>
    key === 'who' ? who : figure(values[Number(key.replace('t', ''))] ?? 0),
  );
}

function tell(opening: string, entries: readonly LogEntry[]): string {
  const changes = entries.filter(({ event }) => event.type !== 'zombie');
  const told = changes.slice(0, CHANGES_TOLD).map(({ event, name }) => `${event.pid} ${name} ${describeEvent(event)}`);
  if (changes.length > CHANGES_TOLD) told.push(`+${changes.length - CHANGES_TOLD} more`);
  return told.length > 0 ? `${opening}${told.join('; ')}.` : '';
}
