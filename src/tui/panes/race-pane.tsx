// A race: each policy's figures and Gantt chart, stacked on one axis.
import type { ReactNode } from 'react';
import { metricsOf } from '../../machine/process-times.js';
import type { Line, Span } from '../../text/line.js';
import { muted, span, spread, strong } from '../../text/line.js';
import { textWidth } from '../../text/width.js';
import type { Race } from '../control/race.js';
import { inside, Panel } from '../draw/panel.js';
import type { View } from '../views/view.js';
import { ganttLegend, lanesOf } from './gantt.js';
import { cpuRow, labelled, laneRow } from './gantt-rows.js';
import { axisOf, ganttScale } from './gantt-scale.js';
import type { PaneProps } from './props.js';
import { deadlockIn, lendingCaveat } from './waits-for.js';
import { duration, labelOf, missCount, withoutDefaults, workloadAverages } from './words.js';

const MOST_FOR_LABELS = 8;

export function RacePane({ race, view, frame }: PaneProps & { readonly race: Race }): ReactNode {
  const { width, height } = inside(frame);
  const views = race.viewsBeside(view);
  const { cpus } = view.scheduler.policy;
  const startOf = ({ processes }: View): number => processes.workload?.start ?? 0;
  const model = views.find(({ timeline }) => timeline.hasSwitched) ?? view;
  const names = view.processes.workload?.outline.slice(0, height).map(({ name }) => textWidth(name)) ?? [];
  const labelWidth = 1 + Math.min(MOST_FOR_LABELS, Math.max('CPU 0'.length, ...names));
  const scale = ganttScale(model, width - labelWidth - 1);
  const row = (label: Span, marks: Line): Line => labelled(label, labelWidth, marks);
  const rowsEach = Math.floor((height - 1) / views.length);
  const showsJobs = rowsEach >= 1 + cpus + (view.processes.workload?.jobs ?? 0);
  const charts = views.map((each) => {
    const own = { ...scale, first: scale.first - startOf(model) + startOf(each) };
    const lanes = showsJobs ? lanesOf(each, width).filter(({ who }) => who.job !== undefined) : [];
    const figures = figuresOf(each);
    const caveat = lendingCaveat(each) ? `  ignores ${each.locks.protocol}` : '';
    const rows = [
      spread([strong(racerName(each), 'accent'), strong(caveat, 'warn')], figures, width),
      ...Array.from({ length: cpus }, (_, cpu) => row(strong(cpus > 1 ? `CPU ${cpu}` : 'CPU'), cpuRow(each, cpu, own))),
      ...lanes.map((lane) => row(labelOf(lane.who), laneRow(each, lane, own))),
    ];
    return rows.length < rowsEach ? [...rows, []] : rows;
  });
  const lines = [row(span(''), [muted(axisOf(model, scale, width - labelWidth))]), ...charts.flat()];
  const more = lines.length > height ? `+${lines.length - height} rows need a taller terminal` : undefined;
  return <Panel frame={frame} title="Race" detail={[muted(ganttLegend(model, showsJobs))]} lines={lines} more={more} />;
}

/** The wait so far, and at the end the averages. */
function figuresOf(view: View): Line {
  const { totals, workloadIsDone, alive } = view.processes;
  const misses = missCount(view);
  const notes: Span[] = [];
  if (misses !== undefined) notes.push(misses > 0 ? strong(`  ${misses} missed`, 'bad') : strong('  none missed'));
  if (deadlockIn(view)) notes.push(strong('  deadlock', 'bad'));
  if (workloadIsDone) return [strong(workloadAverages(view, ['waiting', 'turnaround'])), ...notes];
  const waited = [...alive.values()]
    .filter(({ who }) => who.job !== undefined)
    .reduce((sum, { times }) => sum + metricsOf(times, view.tick + 1).waiting, totals.waiting);
  return [span(`${totals.jobs} done, waited ${duration(view, waited)} in all`), ...notes];
}

const racerName = ({ scheduler }: View): string => withoutDefaults(scheduler.policy.spec);

export function raceStory(race: Race, view: View): { why: string; changes: string[] } {
  const parting = race.partingSeenIn(view);
  if (view.timeline.ticks.length === 0) return { why: 'Nothing has run yet.', changes: [] };
  const aside = view.scheduler.policy.cpus > 1 ? ', except perhaps in which CPU a job got' : '';
  if (!parting) return { why: `So far the schedules are the same${aside}.`, changes: [] };
  const doings = race.viewsBeside(view).map((each, index) => `${racerName(each)} runs ${parting.doings[index]}`);
  return { why: `They first part at time ${duration(view, parting.time)}: ${doings.join(', ')}.`, changes: [] };
}
