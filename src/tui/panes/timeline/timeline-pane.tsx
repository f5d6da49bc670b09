// The Timeline pane shows the Gantt chart, and below it the event log. With no room for a border, it is a row for each CPU.
import type { ReactNode } from 'react';
import { cpuLabels, labelWidthOf } from '../../../charts/cells/lanes.js';
import { cpuRow } from '../../../charts/cells/rows.js';
import { LONGEST_NAME } from '../../../charts/names.js';
import { clickable, type Line, muted, percent, spaces, strong, widthOf } from '../../../text/line.js';
import { borderlessTitle, type Frame, inside, Panel } from '../../draw/panel.js';
import { Rows } from '../../draw/rows.js';
import type { TimelineNeeds } from '../../layout/layout.js';
import { shareRows } from '../../layout/share-rows.js';
import { useIsTyping, useIsZoomed, useLabel, useScroll, useTimeAxis, useView } from '../hooks.js';
import { eventLog } from '../log/event-log.js';
import { loadOf } from '../scheduler/cpu-load.js';
import { axisNote, barIsBetter, barsOf, drawGantt, frameFor, isPlain, lanesFit } from './gantt.js';
import type { TimeAxis } from './time-axis.js';
import { laneTarget } from './time-targets.js';
import { type ChartModels, chartOf, type ViewChart } from './view-chart.js';

/** The log needs a blank row, a heading and a few events. */
const LEAST_LOG_ROWS = 5;

interface Props {
  readonly frame: Frame;
  /** Whether the screen shows the end of a workload. */
  readonly isOver: boolean;
}

export function TimelinePane(props: Props): ReactNode {
  const { frame, isOver } = props;
  const view = useView('timeline', 'processes', 'scheduler', 'log', 'tick');
  const [axis, label, scroll] = [useTimeAxis(), useLabel(), useScroll('timeline')];
  const [isZoomed, isTyping] = [useIsZoomed(), useIsTyping()];
  // A live chart that follows the present shows fewer ticks than it has columns, and needs no older ones.
  const reach = axis.isAtDefault(view.timeline) ? frame.width : undefined;
  const chart = chartOf(view, { reach, isHighlighted: (who) => label(who).inverse === true });
  if (frame.height <= view.scheduler.policy.cpus)
    return <Rows {...frame} scroll={undefined} lines={borderlessRows(props, view, axis, chart)} />;
  const { width, height } = inside(frame);
  const [forChart = 0] = shareRows(height, [
    { least: 0, wanted: Infinity, rank: 1 },
    { least: isZoomed && !view.processes.workload ? Math.ceil(height / 2) : 0, wanted: Infinity, rank: 2 },
  ]);
  const cpus = labelsWithLoads(view, chart);
  const hasLanes = cpus.length === 1 && (lanesFit(chart, forChart) || !view.processes.workload);
  const size = { width, height: forChart, labelWidth: labelWidthIn(view, chart) };
  const ganttFrame = frameFor([chart], view, axis, { ...size, isOver, hasLanes });
  const corner = muted(cpus.length > 1 ? '      busy' : '');
  const { lines, legend } = drawGantt(chart, ganttFrame, { cpus, corner }, barIsBetter([chart], ganttFrame));
  const spare = height - lines.length;
  const log = spare >= LEAST_LOG_ROWS && height > 12 ? [[], ...eventLog(view, spare - 1, scroll)] : [];
  return (
    <Panel
      frame={frame}
      title="Timeline"
      detail={legend.length > 0 ? [muted(legend.join('  '))] : []}
      lines={[...lines, ...log]}
      footnote={axisNote(ganttFrame, chart.ticksAUnit, isTyping)}
      more={log.length > 0 ? scroll.note : undefined}
    />
  );
}

const labelsWithLoads = (view: ChartModels, chart: ViewChart): string[] =>
  cpuLabels(chart).map((label, cpu, all) => (all.length > 1 ? `${label} ${percent(loadOf(view, cpu))}` : label));

/** Without a workload the width is fixed, or the chart would shift as processes come and go. */
const labelWidthIn = (view: ChartModels, chart: ViewChart): number =>
  view.processes.workload ? labelWidthOf(chart, labelsWithLoads(view, chart)) : 1 + LONGEST_NAME;

function borderlessRows({ frame, isOver }: Props, view: ChartModels, axis: TimeAxis, chart: ViewChart): Line[] {
  const title = borderlessTitle('Timeline', frame);
  const labels = cpuLabels(chart).map((label, _, all) => (all.length > 1 ? `${label} ` : ''));
  const size = { ...frame, labelWidth: widthOf(title) + (labels[0]?.length ?? 0), isOver, hasLanes: false };
  const { viewport } = frameFor([chart], view, axis, size);
  return labels.map((label, cpu) => [
    ...(cpu === 0 ? title : [spaces(widthOf(title))]),
    strong(label),
    ...clickable(cpuRow(chart, cpu, viewport), laneTarget(viewport), viewport.width),
  ]);
}

export function timelineNeeds(view: ChartModels, width: number, isOver: boolean): TimelineNeeds {
  const chart = chartOf(view, { reach: width });
  const needsLanes = !isPlain(chart);
  const least = 1 + chart.cpus.length + Number(needsLanes || chart.landmarks.length > 0);
  const bars = view.processes.workload ? barsOf(chart, width - 2 - labelWidthIn(view, chart), 1) : [];
  const bar = 2 * chart.cpus.length * Math.max(1, ...bars.map((rows) => rows.length));
  return { least, lanes: least + chart.jobs.length + chart.locks.length, bar, needsLanes, isOver };
}
