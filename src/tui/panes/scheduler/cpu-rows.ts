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
import type { View } from '../../history/view.js';
import type { PaneProps } from '../props.js';
import { loadOf } from './cpu-load.js';
import { marked, member, queueRows } from './queue-rows.js';

const CELL_WIDTH = 14;
/** In a narrower cell, the runner's name needs the room. */
const WIDTH_FOR_LOAD = 16;

const loadCell = (view: View, cpu: number): Line => [span(` ${percent(loadOf(view, cpu))}`)];

/** The panes show the end of a tick, with its runner. A question is about the next, so one who has left is left out. */
function runnerOn({ schedule, scheduler, isAsking }: View, cpu: number): number {
  const { pid } = schedule.useOf(cpu);
  return isAsking && !scheduler.places.has(pid) ? NOBODY : pid;
}

/** How many rows it takes to show every CPU, and a queue. */
export const leastCpuRows = ({ cpus, perCpu }: PolicyInfo, width: number): number =>
  perCpu ? cpus : 1 + Math.ceil(cpus / Math.max(1, Math.floor((width + 2) / (CELL_WIDTH + 2))));

/** How the CPUs stand side by side above a queue that they share. */
function gridOf(policy: PolicyInfo, { width, height }: Size): { columns: number; cellWidth: number } {
  const forCpus = Math.max(leastCpuRows(policy, width) - 1, height - Math.max(2, policy.queues.length));
  const columns = Math.ceil(policy.cpus / forCpus);
  return { columns, cellWidth: Math.floor((width + 2) / columns) - 2 };
}

export const showsLoad = (policy: PolicyInfo, size: Size): boolean =>
  policy.perCpu || gridOf(policy, size).cellWidth >= WIDTH_FOR_LOAD;

export function cpuRows(props: PaneProps, size: Size): Line[] {
  const rows = props.view.scheduler.policy.perCpu ? ownQueues(props, size) : sharedQueue(props, size);
  if (rows.length <= size.height) return rows;
  return [...rows.slice(0, size.height - 1), [muted(`+${rows.length - size.height + 1} more rows`)]];
}

function ownQueues(props: PaneProps, { width, height }: Size): Line[] {
  const { view } = props;
  const { cpus, queues } = view.scheduler.policy;
  return Array.from({ length: cpus }, (_, cpu) => {
    const members = [EXPRESS_QUEUE, ...queues.keys()].flatMap((queue) => view.scheduler.queue(queue, cpu));
    // The runner comes first: a long queue is cut, and by the end of its tick it may have left.
    const runner = view.isAsking ? NOBODY : view.schedule.useOf(cpu).pid;
    const own = members.find(({ pid }) => pid === runner);
    const items = [
      ...(runner === NOBODY ? [] : [() => (own ? member(props, own) : marked(props, runner))]),
      ...members.filter((place) => place !== own).map((place) => () => member(props, place)),
    ];
    const right = [muted(' │'), strong(String(members.length)), ...loadCell(view, cpu)];
    const label = strong(`CPU ${cpu} `);
    const room = { width: width - widthOf([label, ...right]), height: Math.max(1, Math.floor(height / cpus)) };
    const [first = [], ...others] = items.length > 0 ? flow(items, (draw) => draw(), room, 1) : [[muted(' ·')]];
    return [spread([label, ...first], right, width), ...others.map((row) => [spaces(label.text.length), ...row])];
  }).flat();
}

function sharedQueue(props: PaneProps, { width, height }: Size): Line[] {
  const { view } = props;
  const { policy } = view.scheduler;
  const { columns, cellWidth } = gridOf(policy, { width, height });
  const cells = Array.from({ length: policy.cpus }, (_, cpu) => {
    const pid = runnerOn(view, cpu);
    const label = strong(cellWidth > 18 ? `CPU ${cpu} ` : `CPU${cpu} `);
    const load = showsLoad(policy, { width, height }) ? loadCell(view, cpu) : [];
    const room = cellWidth - widthOf([label, ...load]) - 1;
    const runner = pid === NOBODY ? [muted(view.isAsking ? ' free' : ' idle')] : marked(props, pid, room);
    return spread([label, ...runner], load, cellWidth);
  });
  const rows = Array.from({ length: Math.ceil(policy.cpus / columns) }, (_, row) =>
    joinLines(cells.slice(row * columns, (row + 1) * columns)),
  );
  return [...rows, ...queueRows(props, { width, height: Math.max(1, height - rows.length) })];
}
