// Draws the Scheduler pane's queues when there are several CPUs.
// Either each CPU has a queue of its own, or the CPUs are listed above the queue that they share.
import { EXPRESS_QUEUE, type PolicyInfo } from '../../../events/scheduler-events.js';
import {
  flow,
  joinLines,
  type Line,
  muted,
  percent,
  type Size,
  spaces,
  span,
  spread,
  strong,
  widthOf,
} from '../../../text/line.js';
import { NO_PID } from '../../history/process-label.js';
import { loadOf } from './cpu-load.js';
import { markedLabel, queueEntry, queueRows } from './queue-rows.js';
import type { SchedulerContext } from './scheduler-context.js';

const CELL_WIDTH = 14;
/** A narrower cell leaves out the load, to make room for the process's name. */
const WIDTH_FOR_LOAD = 16;

const loadCell = (context: SchedulerContext, cpu: number): Line => [span(` ${percent(loadOf(context, cpu))}`)];

/** While the class is asked who runs next, a CPU whose process is no longer ready counts as free. */
function runningPid({ timeline, scheduler, isBeforeChoice }: SchedulerContext, cpu: number): number {
  const { pid } = timeline.useOf(cpu);
  return isBeforeChoice && !scheduler.queued.has(pid) ? NO_PID : pid;
}

export const leastCpuRows = ({ cpus, perCpu }: PolicyInfo, width: number): number =>
  perCpu ? cpus : 1 + Math.ceil(cpus / Math.max(1, Math.floor((width + 2) / (CELL_WIDTH + 2))));

/** Above a shared queue, each CPU gets a row of its own if that leaves a row to spare. */
export function wantedCpuRows(policy: PolicyInfo, { width, height }: Size, forQueues: number): number {
  if (policy.perCpu) return policy.cpus;
  return forQueues + (policy.cpus + forQueues < height ? policy.cpus : leastCpuRows(policy, width) - 1);
}

/** Arranges the CPUs in columns above the queue that they share. */
function gridOf(policy: PolicyInfo, { width, height }: Size): { columns: number; cellWidth: number } {
  const forCpus = Math.max(leastCpuRows(policy, width) - 1, height - Math.max(2, policy.queues.length));
  const columns = Math.ceil(policy.cpus / forCpus);
  return { columns, cellWidth: Math.floor((width + 2) / columns) - 2 };
}

export const showsLoad = (policy: PolicyInfo, size: Size): boolean =>
  policy.perCpu || gridOf(policy, size).cellWidth >= WIDTH_FOR_LOAD;

export function cpuRows(context: SchedulerContext, size: Size): Line[] {
  const rows = context.scheduler.policy.perCpu ? perCpuQueues(context, size) : sharedQueue(context, size);
  if (rows.length <= size.height) return rows;
  return [...rows.slice(0, size.height - 1), [muted(`+${rows.length - size.height + 1} more rows`)]];
}

function perCpuQueues(context: SchedulerContext, { width, height }: Size): Line[] {
  const { cpus, queues } = context.scheduler.policy;
  return Array.from({ length: cpus }, (_, cpu) => {
    const members = [EXPRESS_QUEUE, ...queues.keys()].flatMap((queue) => context.scheduler.queue(queue, cpu));
    // The running process comes first, since a long queue is cut. It may have left the queue during its tick.
    const running = context.isBeforeChoice ? NO_PID : context.timeline.useOf(cpu).pid;
    const entry = members.find(({ pid }) => pid === running);
    const drawRunning = (): Line => (entry ? queueEntry(context, entry) : markedLabel(context, running));
    const waiting = members.filter((place) => place !== entry).map((place) => () => queueEntry(context, place));
    const items = running === NO_PID ? waiting : [drawRunning, ...waiting];
    const right = [muted(' │'), strong(String(members.length)), ...loadCell(context, cpu)];
    const label = strong(`CPU ${cpu} `);
    const room = { width: width - widthOf([label, ...right]), height: Math.max(1, Math.floor(height / cpus)) };
    const [first = [], ...others] = items.length > 0 ? flow(items, (draw) => draw(), room, 1) : [[muted(' ·')]];
    return [spread([label, ...first], right, width), ...others.map((row) => [spaces(label.text.length), ...row])];
  }).flat();
}

function sharedQueue(context: SchedulerContext, { width, height }: Size): Line[] {
  const { policy } = context.scheduler;
  const { columns, cellWidth } = gridOf(policy, { width, height });
  const cells = Array.from({ length: policy.cpus }, (_, cpu) => {
    const pid = runningPid(context, cpu);
    const label = strong(cellWidth > 18 ? `CPU ${cpu} ` : `CPU${cpu} `);
    const load = showsLoad(policy, { width, height }) ? loadCell(context, cpu) : [];
    const room = cellWidth - widthOf([label, ...load]) - 1;
    const process =
      pid === NO_PID ? [muted(context.isBeforeChoice ? ' free' : ' idle')] : markedLabel(context, pid, room);
    return spread([label, ...process], load, cellWidth);
  });
  const rows = Array.from({ length: Math.ceil(policy.cpus / columns) }, (_, row) =>
    joinLines(cells.slice(row * columns, (row + 1) * columns)),
  );
  return [...rows, ...queueRows(context, { width, height: Math.max(1, height - rows.length) })];
}
