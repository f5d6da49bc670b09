// The Gantt chart: an axis, a row for the CPU, and a row for each process.

import type { Line, Size, Span } from '../draw/line.js';
import { fit, muted, spaces, span, strong } from '../draw/line.js';
import { displayable, takeColumns, textWidth } from '../draw/text.js';
import type { Actor } from '../views/actor.js';
import { awaited, isSystem } from '../views/actor.js';
import type { Lane, Phase } from '../views/timeline-view.js';
import { NOBODY } from '../views/timeline-view.js';
import type { View } from '../views/view.js';
import type { GanttScale } from './gantt-scale.js';
import { axisOf, ganttScale } from './gantt-scale.js';
import type { PaneProps } from './props.js';

const RAN = '█';
const ARRIVES = '↓';
const MOST_FOR_LABELS = 14;
const MARKS: Readonly<Record<Phase, string>> = { ready: '░', blocked: '·', stopped: 's', zombie: 'z', gone: ' ' };

export function ganttLegend({ processes }: View): string {
  return `${RAN} ran  ░ ready  ${processes.workload ? `· blocked  ${ARRIVES} arrives` : '· blocked  s stopped  z zombie'}`;
}

export function gantt({ view, navigation }: PaneProps, { width, height }: Size): Line[] {
  const all = lanesOf(view, width);
  const room = height - 2;
  const lanes = all.length <= room ? all : mostTelling(view, all, room);
  // A live machine's labels come and go, and the chart must not move with them.
  const widest = view.processes.workload
    ? Math.max(7, ...all.slice(0, 100).map(({ who }) => textWidth(who.label)))
    : MOST_FOR_LABELS;
  const labelWidth = Math.min(MOST_FOR_LABELS, widest) + 1;
  const scale = ganttScale(view, width - labelWidth - 1);
  const row = (label: Span, marks: Line): Line => [...fit([label], labelWidth - 1), spaces(1), ...marks];
  const hidden = all.filter((lane) => !isSystem(lane.who) && !lanes.includes(lane)).length;
  return [
    row(span(hidden > 0 ? `+${hidden} more` : '', 'warn'), [muted(axisOf(view, scale, width - labelWidth))]),
    row(strong('CPU'), cpuRow(view, scale)),
    ...lanes.map((lane) => row(navigation.label(lane.who), [span(laneRow(view, lane, scale), lane.who.tone)])),
  ];
}

/** A workload's jobs in the table's order, and then whoever has competed with them. */
function lanesOf({ timeline, processes, tick }: View, ticks: number): Lane[] {
  const recent = [...timeline.lanes.values()].filter(
    (lane) => !isGone(lane) || (lane.spells.at(-1)?.from ?? 0) > tick - ticks,
  );
  const { workload, jobs } = processes;
  if (!workload) return recent;
  const own = workload.outline.map(
    (outline, job) => timeline.lanes.get(jobs[job]?.pid ?? NOBODY) ?? { who: awaited(outline, job), spells: [] },
  );
  const ran = new Set(timeline.ran);
  return [...own, ...recent.filter(({ who }) => who.job === undefined && (ran.has(who.pid) || !isSystem(who)))];
}

const isGone = ({ spells }: Lane): boolean => spells.at(-1)?.phase === 'gone';

/** The living, then the departed, then init and the shell. How much each has run plays no part, or rows would keep swapping. */
function mostTelling(view: View, lanes: readonly Lane[], count: number): Lane[] {
  const rank = (lane: Lane): number => {
    if (isSystem(lane.who)) return 3;
    if (lane.spells.length === 0) return 2;
    return isGone(lane) && !view.processes.workloadIsDone ? 1 : 0;
  };
  const ranked = lanes.toSorted((a, b) => rank(a) - rank(b) || (rank(a) === 0 ? 0 : b.who.pid - a.who.pid));
  const chosen = new Set(ranked.slice(0, Math.max(0, count)));
  return lanes.filter((lane) => chosen.has(lane));
}

/** For each cell that has begun, who ran in each of its ticks. */
function cellsOf({ timeline: { ran }, tick }: View, { first, ticksACell }: GanttScale): number[][] {
  const shown = ran.slice(ran.length - (tick + 1 - first));
  return Array.from({ length: Math.ceil(shown.length / ticksACell) }, (_, cell) =>
    shown.slice(cell * ticksACell, (cell + 1) * ticksACell),
  );
}

/** As in a textbook: a bar for each stretch, with as much of the name in it as fits. */
function cpuRow(view: View, scale: GanttScale): Line {
  const runners = cellsOf(view, scale).map(([pid = NOBODY]) => pid);
  const bars: Span[] = [];
  for (let start = 0, end = 1; start < runners.length; end++) {
    if (runners[end] === runners[start]) continue;
    const width = (end - start) * scale.cellWidth;
    const who = view.timeline.lanes.get(runners[start] ?? NOBODY)?.who;
    const text = who ? nameIn(who, width) : '';
    bars.push(
      who
        ? { text: text + ' '.repeat(width - textWidth(text)), tone: who.tone, inverse: true, bold: true }
        : muted('·'.repeat(width)),
    );
    start = end;
  }
  return bars;
}

/** Of P1, P2 and P3 it is the number that tells. */
function nameIn({ label, pid, job }: Actor, width: number): string {
  if (textWidth(label) <= width) return label;
  const number = job === undefined ? String(pid) : /\d+$/.exec(label)?.[0];
  return number ? number.slice(-width) : takeColumns(displayable(label), width);
}

function laneRow(view: View, { who, spells }: Lane, scale: GanttScale): string {
  const { first, cells, cellWidth, ticksACell } = scale;
  const { workload, jobs } = view.processes;
  const outline =
    spells.length === 0 && who.job !== undefined && !jobs[who.job] ? workload?.outline[who.job] : undefined;
  if (workload && outline) {
    const cell = Math.floor((workload.start + outline.arrival - first) / ticksACell);
    return cell >= 0 && cell < cells ? ' '.repeat(cell * cellWidth) + ARRIVES : '';
  }
  let next = 0;
  const marks = cellsOf(view, scale).map((runners, cell) => {
    while ((spells[next]?.from ?? Infinity) <= first + cell * ticksACell) next++;
    return (runners.includes(who.pid) ? RAN : MARKS[spells[next - 1]?.phase ?? 'gone']).repeat(cellWidth);
  });
  return marks.join('');
}
