// The Gantt chart: an axis, a row for each CPU, and a row for each process.

import type { JobOutline } from '../../events/events.js';
import type { Line, Size, Span } from '../../text/line.js';
import { muted, percent, span, strong } from '../../text/line.js';
import { textWidth } from '../../text/width.js';
import { awaited, isSystem, NOBODY } from '../views/actor.js';
import type { Lane } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import { loadOf } from './cpu-load.js';
import { cpuRow, labelled, laneRow, SIGN } from './gantt-rows.js';
import { axisOf, ganttScale } from './gantt-scale.js';
import type { PaneProps } from './props.js';

const MOST_FOR_LABELS = 14;

const timedTasks = ({ processes: { workload, alive } }: View): Pick<JobOutline, 'period' | 'deadline'>[] =>
  [...(workload?.outline ?? []), ...[...alive.values()].flatMap(({ timing }) => timing ?? [])].filter(
    ({ period, deadline }) => period ?? deadline,
  );

/** The newer signs come first, since a narrow frame cuts the legend short. */
export function ganttLegend(view: View, showsJobs: boolean): string {
  const { processes, scheduler, timeline } = view;
  const { ran, release, deadline, miss, switching, moved } = SIGN;
  const hasLocks =
    view.locks.all.size > 0 ||
    [...timeline.lanes.values()].some(({ spells }) => spells.some(({ holds }) => holds.length > 0));
  const tasks = timedTasks(view);
  const timed = tasks.length > 0;
  const dueAtRelease = tasks.every(({ period, deadline = period }) => deadline === period);
  const states = processes.workload ? ['· blocked', `${release} arrives`] : ['· blocked', 's stopped', 'z zombie'];
  const forCpus = [scheduler.policy.cpus > 1 && `${moved} moved`, timeline.hasSwitched && `${switching} switching`];
  const forJobs = [
    ...(timed
      ? [
          dueAtRelease ? `${release} release and deadline` : `${release} release  ${deadline} deadline`,
          `${miss} missed`,
        ]
      : []),
    hasLocks &&
      (timed ? `${SIGN.holds} holds  ${SIGN.waits} waits` : `${SIGN.holds} holds a lock  ${SIGN.waits} waits for one`),
    `${ran} ran`,
    '░ ready',
    ...(timed ? [] : states.slice(0, hasLocks ? 1 : undefined)),
  ];
  return [...forCpus, ...(showsJobs ? forJobs : [])].filter(Boolean).join('  ');
}

export function gantt({ view, navigation }: PaneProps, { width, height }: Size): Line[] {
  const { cpus } = view.scheduler.policy;
  const all = lanesOf(view, width);
  const room = height - 1 - cpus;
  // Several CPUs' rows tell the story by themselves, and some jobs' rows without the others would mislead.
  const cpusSuffice =
    cpus > 1 && view.processes.workload !== undefined && timedTasks(view).length === 0 && view.locks.all.size === 0;
  const lanes = all.length <= room ? all : mostTelling(view, all, cpusSuffice ? 0 : room);
  // A live machine's labels come and go, and the chart must not move with them.
  const widest = view.processes.workload
    ? Math.max(cpus > 1 ? 10 : 7, ...all.slice(0, 100).map(({ who }) => textWidth(who.label)))
    : MOST_FOR_LABELS;
  const labelWidth = Math.min(MOST_FOR_LABELS, widest) + 1;
  const scale = ganttScale(view, width - labelWidth - 1);
  const row = (label: Span, marks: Line): Line => labelled(label, labelWidth, marks);
  const cpuLabel = (cpu: number): Span => strong(cpus > 1 ? `CPU ${cpu} ${percent(loadOf(view, cpu))}` : 'CPU');
  const hidden = all.filter((lane) => !isSystem(lane.who) && !lanes.includes(lane)).length;
  return [
    row(hidden > 0 && !cpusSuffice ? span(`+${hidden} more`, 'warn') : muted(cpus > 1 ? '      busy' : ''), [
      muted(axisOf(view, scale, width - labelWidth)),
    ]),
    ...Array.from({ length: cpus }, (_, cpu) => row(cpuLabel(cpu), cpuRow(view, cpu, scale))),
    ...lanes.map((lane) => row(navigation.label(lane.who), laneRow(view, lane, scale))),
  ];
}

/** A workload's jobs in the table's order, and then whoever has competed with them. */
export function lanesOf({ timeline, processes, tick }: View, ticks: number): Lane[] {
  const recent = [...timeline.lanes.values()].filter(
    (lane) => !isGone(lane) || (lane.spells.at(-1)?.from ?? 0) > tick - ticks,
  );
  const { workload, jobs } = processes;
  if (!workload) return recent;
  const own = workload.outline.map(
    (outline, job) =>
      timeline.lanes.get(jobs[job]?.pid ?? NOBODY) ?? { who: awaited(outline, job), spells: [], misses: [] },
  );
  const ran = new Set(timeline.ticks.flat().map(({ pid }) => pid));
  return [...own, ...recent.filter(({ who }) => who.job === undefined && (ran.has(who.pid) || !isSystem(who)))];
}

const isGone = ({ spells }: Lane): boolean => spells.at(-1)?.phase === 'gone';

const hasStory = ({ spells, misses }: Lane): boolean =>
  misses.length > 0 || spells.some(({ phase, holds }) => phase === 'locked out' || holds.length > 0);

/**
 * Those with a lock or a miss, the other living, the departed, and then init and the shell.
 * How much each has run plays no part, or rows would keep swapping.
 */
function mostTelling(view: View, lanes: readonly Lane[], count: number): Lane[] {
  const rank = (lane: Lane): number => {
    if (isSystem(lane.who)) return 3;
    if (lane.spells.length === 0) return 2;
    if (isGone(lane) && !view.processes.workloadIsDone) return 1;
    return hasStory(lane) ? -1 : 0;
  };
  const ranked = lanes.toSorted((a, b) => rank(a) - rank(b) || (rank(a) <= 0 ? 0 : b.who.pid - a.who.pid));
  const chosen = new Set(ranked.slice(0, Math.max(0, count)));
  return lanes.filter((lane) => chosen.has(lane));
}
