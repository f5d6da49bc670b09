// The Scheduler pane with several CPUs: each with its own queue, or each with its runner above the queue that they share.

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
import { NOBODY } from '../../history/process-label.js';
import type { SchedulerContext } from './scheduler-context.js';
import { loadOf } from './cpu-load.js';
import { marked, member, queueRows } from './queue-rows.js';

const CELL_WIDTH = 14;
/** In a narrower cell, the runner's name needs the room. */
const WIDTH_FOR_LOAD = 16;

const loadCell = (context: SchedulerContext, cpu: number): Line => [span(` ${percent(loadOf(context, cpu))}`)];

/** The panes show the end of a tick, with its runner. A question is about the next, so one who has left is left out. */
function runnerOn({ schedule, scheduler, isAsking }: SchedulerContext, cpu: number): number {
  const { pid } = schedule.useOf(cpu);
  return isAsking && !scheduler.places.has(pid) ? NOBODY : pid;
}

/** How many rows it takes to show every CPU, and a queue. */
export const leastCpuRows = ({ cpus, perCpu }: PolicyInfo, width: number): number =>
  perCpu ? cpus : 1 + Math.ceil(cpus / Math.max(1, Math.floor((width + 2) / (CELL_WIDTH + 2))));

/** Above a shared queue, each CPU gets a row of its own if that leaves a row to spare. */
export function wantedCpuRows(policy: PolicyInfo, { width, height }: Size, forQueues: number): number {
  if (policy.perCpu) return policy.cpus;
  return forQueues + (policy.cpus + forQueues < height ? policy.cpus : leastCpuRows(policy, width) - 1);
}

/** How the CPUs stand side by side above a queue that they share. */
function gridOf(policy: PolicyInfo, { width, height }: Size): { columns: number; cellWidth: number } {
  const forCpus = Math.max(leastCpuRows(policy, width) - 1, height - Math.max(2, policy.queues.length));
  const columns = Math.ceil(policy.cpus / forCpus);
  return { columns, cellWidth: Math.floor((width + 2) / columns) - 2 };
}

export const showsLoad = (policy: PolicyInfo, size: Size): boolean =>
  policy.perCpu || gridOf(policy, size).cellWidth >= WIDTH_FOR_LOAD;

export function cpuRows(context: SchedulerContext, size: Size): Line[] {
  const rows = context.scheduler.policy.perCpu ? ownQueues(context, size) : sharedQueue(context, size);
  if (rows.length <= size.height) return rows;
  return [...rows.slice(0, size.height - 1), [muted(`+${rows.length - size.height + 1} more rows`)]];
}

function ownQueues(context: SchedulerContext, { width, height }: Size): Line[] {
  const { cpus, queues } = context.scheduler.policy;
  return Array.from({ length: cpus }, (_, cpu) => {
    const members = [EXPRESS_QUEUE, ...queues.keys()].flatMap((queue) => context.scheduler.queue(queue, cpu));
    // The runner comes first: a long queue is cut, and by the end of its tick it may have left.
    const runner = context.isAsking ? NOBODY : context.schedule.useOf(cpu).pid;
    const own = members.find(({ pid }) => pid === runner);
    const items = [
      ...(runner === NOBODY ? [] : [() => (own ? member(context, own) : marked(context, runner))]),
      ...members.filter((place) => place !== own).map((place) => () => member(context, place)),
    ];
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
    const pid = runnerOn(context, cpu);
    const label = strong(cellWidth > 18 ? `CPU ${cpu} ` : `CPU${cpu} `);
    const load = showsLoad(policy, { width, height }) ? loadCell(context, cpu) : [];
    const room = cellWidth - widthOf([label, ...load]) - 1;
    const runner = pid === NOBODY ? [muted(context.isAsking ? ' free' : ' idle')] : marked(context, pid, room);
    return spread([label, ...runner], load, cellWidth);
  });
  const rows = Array.from({ length: Math.ceil(policy.cpus / columns) }, (_, row) =>
    joinLines(cells.slice(row * columns, (row + 1) * columns)),
  );
  return [...rows, ...queueRows(context, { width, height: Math.max(1, height - rows.length) })];
}
