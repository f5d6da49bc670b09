// The ready queues, in two forms: a row for each queue, or a row for each process.
import { EXPRESS_QUEUE } from '../../events/scheduler-events.js';
import {
  bar,
  fit,
  flow,
  type Line,
  muted,
  percent,
  type Size,
  spaces,
  span,
  spread,
  strong,
  widthOf,
} from '../draw/line.js';
import type { Scroll } from '../draw/scroll.js';
import type { Place, Share } from '../views/scheduler-view.js';
import type { View } from '../views/view.js';
import { figure, processLabel, processTone } from './words.js';

interface Queue {
  readonly number: number;
  readonly title: string;
  readonly waiting: readonly Place[];
}

const SHARE_TITLES = muted('  got  due');
const shareCells = ({ got, due }: Share): Line => [strong(` ${percent(got)}`), span(` ${percent(due)}`)];

export function queueRows(view: View, { width, height }: Size): Line[] {
  const { policy, figures } = view.scheduler;
  const all = queuesOf(view);
  const queues = all.length < height ? all : all.filter(({ waiting }) => waiting.length > 0);
  const labelWidth = 2 + Math.max(2, ...queues.map(({ title }) => title.length));
  const rowsEach = Math.max(1, Math.floor((height - 1) / Math.max(1, queues.length)));
  const withFigure = (pid: number | undefined): Line => {
    const value = figures.get(pid ?? 0);
    return value === undefined ? [] : [muted(` (${figure(value)})`)];
  };
  const titles = policy.wheel ? [SHARE_TITLES] : policy.figure ? [muted(`(${policy.figure})`)] : [];
  const rows = queues.flatMap(({ number, title, waiting }) => {
    const share = policy.wheel ? view.scheduler.queueShare(number) : undefined;
    const right = share ? shareCells(share) : [];
    const showsBar = share !== undefined && rowsEach > 1;
    const room = { width: width - labelWidth - widthOf(right), height: rowsEach - Number(showsBar) };
    const members =
      waiting.length > 0 ? flow(waiting, ({ pid }) => [labelOf(view, pid), ...withFigure(pid)], room) : [[muted('·')]];
    const isServed = view.scheduler.places.get(view.processes.onCpu ?? 0)?.queue === number;
    const label = fit([isServed ? strong(title, 'good') : span(title)], labelWidth);
    const [first = [], ...others] = members;
    const below = showsBar ? [...others, bar(share.got ?? 0, room.width, 'accent', '━')] : others;
    return [spread([...label, ...first], right, width), ...below.map((row) => [spaces(labelWidth), ...row])];
  });
  const cpu = spread([...cpuCell(view), ...withFigure(view.processes.onCpu)], titles, width);
  return [
    cpu,
    ...(rows.length < height
      ? rows
      : [...rows.slice(0, height - 2), [muted(`+${rows.length - height + 2} more queues`)]]),
  ];
}

export function queueTable(view: View, { width, height }: Size, scroll: Scroll): Line[] {
  const { scheduler, processes } = view;
  const { policy, figures, places } = scheduler;
  const totalWeight = [...places.values()].reduce((sum, { queue, weight }) => (queue >= 0 ? sum + weight : sum), 0);
  const figureWidth = policy.figure ? Math.max(8, policy.figure.length + 1) : 0;
  const barWidth = policy.proportional && width >= 60 ? Math.floor(width / 4) : 0;
  const tableWidth = Math.min(width, 60 + barWidth);
  const cells = (place: Place | undefined): Line => {
    if (!place || place.queue === EXPRESS_QUEUE) return [];
    const value = figures.get(place.pid);
    const share = policy.proportional ? scheduler.processShare(place, totalWeight) : undefined;
    const shareBar = barWidth > 0 ? [spaces(1), ...bar(share?.got ?? 0, barWidth - 1, processTone(place.pid))] : [];
    return [
      span((value === undefined ? '' : figure(value)).padStart(figureWidth)),
      ...(share ? shareCells(share) : []),
      ...shareBar,
    ];
  };
  const entries = queuesOf(view).flatMap((queue) =>
    (queue.waiting.length > 0 ? queue.waiting : [undefined]).map((place, index) => ({ queue, place, index })),
  );
  const draw = ({ queue, place, index }: (typeof entries)[number]): Line => {
    const left = [...fit([span(index === 0 ? queue.title : '')], 6), place ? labelOf(view, place.pid) : muted('·')];
    return spread(
      left,
      policy.wheel && index === 0 ? shareCells(scheduler.queueShare(queue.number)) : cells(place),
      tableWidth,
    );
  };
  const titles = [
    muted((policy.figure ?? '').padStart(figureWidth)),
    ...(policy.wheel || policy.proportional ? [SHARE_TITLES] : []),
    spaces(barWidth),
  ];
  const head = [
    ...(widthOf(titles) > 0 ? [spread([], titles, tableWidth)] : []),
    spread(cpuCell(view), cells(places.get(processes.onCpu ?? 0)), tableWidth),
  ];
  return [...head, ...scroll.window(entries, draw, height - head.length)];
}

/** The express lane shows only while somebody waits in it. */
function queuesOf({ scheduler, processes }: View): Queue[] {
  const queue = (title: string, number: number): Queue => ({
    number,
    title,
    waiting: scheduler.queue(number).filter(({ pid }) => pid !== processes.onCpu),
  });
  const express = queue('Ahead', EXPRESS_QUEUE);
  return [...(express.waiting.length > 0 ? [express] : []), ...scheduler.policy.queues.map(queue)];
}

function cpuCell({ timeline: { choice } }: View): Line {
  if (!choice) return [strong('CPU   '), muted('idle')];
  return [
    strong('CPU '),
    strong('▶ ', 'good'),
    { ...processLabel({ pid: choice.event.pid, name: choice.name }), bold: true },
  ];
}

const labelOf = ({ processes }: View, pid: number): Line[number] =>
  processLabel({ pid, name: processes.alive.get(pid)?.name ?? '' });
