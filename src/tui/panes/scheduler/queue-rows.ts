// Draws the ready queues, either with a row for each queue or as a table with a row for each process.
// The running process stays in its queue with a mark, so that the class sees it move within and between the queues.
import { SIGN } from '../../../charts/cells/signs.js';
import { formatNumber } from '../../../events/reason.js';
import { EXPRESS_QUEUE, type PolicyInfo } from '../../../events/scheduler-events.js';
import {
  bar,
  fit,
  flow,
  type Line,
  muted,
  percent,
  type Size,
  type Span,
  spaces,
  span,
  spread,
  strong,
  widthOf,
} from '../../../text/line.js';
import { NO_LABEL } from '../../history/process-label.js';
import { formatDuration } from '../../sentences/describe.js';
import type { SchedulerContext } from './scheduler-context.js';
import type { QueueEntry, Share } from './scheduler-view.js';

interface Queue {
  readonly number: number;
  readonly title: string;
  readonly members: readonly QueueEntry[];
}

const ELIGIBLE_TITLE = ' eligible';
const WIDTH_FOR_ELIGIBLE_AND_SHARES = 44;

/** The headings over the measured share of the CPU and the share that the policy aims at. */
export const SHARE_TITLES = muted(' actual ideal');
const shareCells = ({ actual, ideal }: Share): Line => [strong(` ${percent(actual)}`), span(`  ${percent(ideal)}`)];

export const showsShares = ({ cpus, wheel, proportional, hasEligibility }: PolicyInfo, width: number): boolean =>
  cpus === 1 && Boolean(wheel || proportional) && (!hasEligibility || width >= WIDTH_FOR_ELIGIBLE_AND_SHARES);

/** Names the figure, which is the number that the policy keeps for each process, such as its runtime. */
const figureName = ({ figure, figureIsPriority }: PolicyInfo): string =>
  figureIsPriority ? 'priority' : (figure ?? '');

/** Says what stands in brackets after a process. */
export const bracketLegend = (policy: PolicyInfo): Line =>
  policy.figure ? [muted(`(${figureName(policy)}${policy.hasEligibility ? ', eligible' : ''})`)] : [];

export function leastQueueRows({ scheduler: { policy, queued } }: SchedulerContext): number {
  const queuesInUse = new Set([...queued.values()].map(({ queue }) => queue)).size;
  return Math.max(policy.proportional ? 2 : 1, Math.min(3, queuesInUse));
}

export function queueRows(context: SchedulerContext, { width, height }: Size): Line[] {
  const { scheduler } = context;
  const all = queuesOf(context);
  const queues = all.length <= height ? all : all.filter(({ members }) => members.length > 0);
  if (queues.length === 0) return [[span('Ready '), muted(' ·')]];
  const labelWidth = 1 + Math.max(2, ...queues.map(({ title }) => title.length));
  const rowsEach = Math.max(1, Math.floor(height / Math.max(1, queues.length)));
  const rows = queues.flatMap(({ number, title, members }) => {
    const share = scheduler.policy.wheel && scheduler.policy.cpus === 1 ? scheduler.queueShare(number) : undefined;
    const right = share ? shareCells(share) : [];
    const showsBar = share !== undefined && rowsEach > 1;
    const room = { width: width - labelWidth - widthOf(right), height: rowsEach - Number(showsBar) };
    const isRunning = members.some(({ pid }) => context.processes.isRunning(pid));
    const label = fit([isRunning ? strong(title, 'good') : span(title)], labelWidth);
    // In a single row, a long name is cut. Otherwise "+1 more" would replace it altogether.
    const isCrowded = room.height === 1 && members.length > 1 && share !== undefined;
    const forName = isCrowded ? Math.max(4, room.width - ` +${members.length} more`.length - 1) : undefined;
    const draw = (place: QueueEntry): Line => queueEntry(context, place, forName);
    const [first = [], ...others] = members.length > 0 ? flow(members, draw, room, 1) : [[muted(' ·')]];
    const below = showsBar
      ? [...others, [spaces(1), ...bar(share.actual ?? 0, room.width - 1, 'accent', '━')]]
      : others;
    return [spread([...label, ...first], right, width), ...below.map((row) => [spaces(labelWidth), ...row])];
  });
  return rows.length <= height
    ? rows
    : [...rows.slice(0, height - 1), [muted(`+${rows.length - height + 1} more queues`)]];
}

export function queueTable(context: SchedulerContext, { width, height }: Size, isFocused: boolean): Line[] {
  const { scheduler, processes } = context;
  const { policy, queued } = scheduler;
  const totalWeight = [...queued.values()].reduce((sum, { queue, weight }) => (queue >= 0 ? sum + weight : sum), 0);
  const widest = [...queued.values()].reduce((most, place) => Math.max(most, figureOf(context, place).length), 5);
  const figureWidth = policy.figure ? 1 + Math.max(widest, figureName(policy).length) : 0;
  const hasShares = showsShares(policy, width);
  const barWidth = policy.proportional && width >= 60 ? Math.floor(width / 4) : 0;
  const tableWidth = Math.min(width, 60 + barWidth);
  const cells = (place: QueueEntry | undefined): Line => {
    if (!place || place.queue === EXPRESS_QUEUE) return [];
    const actual = scheduler.shareOf(place.pid);
    const tone = processes.alive.get(place.pid)?.who.tone ?? 'text';
    return [
      span(figureOf(context, place).padStart(figureWidth)),
      ...(policy.hasEligibility ? [eligibleCell(scheduler.isEligible(place.pid))] : []),
      ...(policy.proportional && hasShares
        ? [spaces(2), ...shareCells({ actual, ideal: place.weight / totalWeight })]
        : []),
      ...(barWidth > 0 ? [spaces(1), ...bar(actual ?? 0, barWidth - 1, tone)] : []),
    ];
  };
  const queues = queuesOf(context);
  const entries = queues.flatMap((queue) =>
    (queue.members.length > 0 ? queue.members : [undefined]).map((place, index) => ({ queue, place, index })),
  );
  const titleWidth = 1 + Math.max(5, ...queues.map(({ title }) => title.length));
  const draw = ({ queue, place, index }: (typeof entries)[number]): Line => {
    const title = queues.length > 1 ? fit([span(index === 0 ? queue.title : '')], titleWidth) : [];
    const right = policy.wheel && index === 0 ? shareCells(scheduler.queueShare(queue.number)) : cells(place);
    const room = tableWidth - widthOf([...title, ...right]) - 1;
    return spread([...title, ...(place ? markedLabel(context, place.pid, room) : [muted(' ·')])], right, tableWidth);
  };
  const titles = [
    muted(figureName(policy).padStart(figureWidth)),
    ...(policy.hasEligibility ? [muted(ELIGIBLE_TITLE)] : []),
    ...(hasShares ? [SHARE_TITLES] : []),
    spaces(barWidth),
  ];
  const head = spread(queues.length > 1 ? [] : [span(queues[0]?.title ?? '')], titles, tableWidth);
  const selected = isFocused ? -1 : entries.findIndex(({ place }) => processes.isRunning(place?.pid));
  return [head, ...context.scroll.window(entries, draw, height - 1, selected)];
}

const eligibleCell = (isEligible: boolean | undefined): Span =>
  isEligible ? span('yes'.padStart(ELIGIBLE_TITLE.length)) : strong('no'.padStart(ELIGIBLE_TITLE.length), 'warn');

/** The express queue holds processes that run ahead of the policy. It is listed only while it has any. */
function queuesOf({ scheduler }: SchedulerContext): Queue[] {
  const queue = (title: string, number: number): Queue => ({ number, title, members: scheduler.queue(number) });
  const express = queue('Ahead', EXPRESS_QUEUE);
  return [...(express.members.length > 0 ? [express] : []), ...scheduler.policy.queues.map(queue)];
}

function figureOf(context: SchedulerContext, { pid, queue }: QueueEntry): string {
  const value = context.scheduler.figureOf(pid);
  if (value === undefined || queue === EXPRESS_QUEUE || !context.scheduler.policy.figure) return '';
  if (context.processes.alive.get(pid)?.inheritedTime !== undefined) return `lent ${formatDuration(context, value)}`;
  return context.scheduler.policy.figureIsTime ? formatDuration(context, value) : formatNumber(value);
}

/** Draws a queued process, with the policy's number for it in brackets. */
export function queueEntry(context: SchedulerContext, place: QueueEntry, room?: number): Line {
  const value = figureOf(context, place);
  const isEligible = context.scheduler.isEligible(place.pid);
  const note = isEligible === undefined ? '' : `, ${isEligible ? 'yes' : 'no'}`;
  return [...markedLabel(context, place.pid, room), ...(value ? [muted(` (${value}${note})`)] : [])];
}

/** Draws a label, cut to `room`, behind a column that marks the running process. */
export function markedLabel(context: SchedulerContext, pid: number, room?: number): Line {
  const { processes, timeline, isBeforeChoice } = context;
  const label = context.label(processes.find(pid)?.who ?? NO_LABEL, room);
  const use = timeline.lastUses.find((each) => each.pid === pid);
  if (!use || isBeforeChoice) return [spaces(1), label];
  if (use.isSwitch) return [strong(SIGN.switching, 'warn'), label];
  return [
    use.from === undefined ? strong('▶', 'good') : { ...strong(SIGN.moved, 'warn'), inverse: true },
    { ...label, bold: true },
  ];
}
