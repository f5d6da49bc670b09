// A race: each policy's figures and Gantt chart, stacked on one axis.
import type { ReactNode } from 'react';
import { metricsOf } from '../../machine/process-times.js';
import type { Race } from '../control/race.js';
import type { Line, Span } from '../draw/line.js';
import { fit, muted, spaces, span, spread, strong } from '../draw/line.js';
import { inside, Panel } from '../draw/panel.js';
import type { View } from '../views/view.js';
import { ganttLegend, lanesOf } from './gantt.js';
import { cpuRow, laneRow } from './gantt-rows.js';
import { axisOf, ganttScale } from './gantt-scale.js';
import type { PaneProps } from './props.js';
import { lockHeadline } from './waits-for.js';
import { duration, labelOf, withoutDefaults, workloadAverages, workloadMisses } from './words.js';

const LABEL_WIDTH = 9;

export function RacePane({ race, view, frame }: PaneProps & { readonly race: Race }): ReactNode {
  const { width, height } = inside(frame);
  const views = race.viewsBeside(view);
  const { cpus } = view.scheduler.policy;
  const startOf = ({ processes }: View): number => processes.workload?.start ?? 0;
  const model = views.find(({ timeline }) => timeline.hasSwitched) ?? view;
  const scale = ganttScale(model, width - LABEL_WIDTH - 1);
  const row = (label: Span, marks: Line): Line => [...fit([label], LABEL_WIDTH - 1), spaces(1), ...marks];
  const rowsEach = Math.floor((height - 1) / views.length);
  const showsJobs = rowsEach >= 1 + cpus + (view.processes.workload?.jobs ?? 0);
  const charts = views.map((each, index) => {
    const own = { ...scale, first: scale.first - startOf(model) + startOf(each) };
    const lanes = showsJobs ? lanesOf(each, width).filter(({ who }) => who.job !== undefined) : [];
    const figures = figuresOf(each);
    const rows = [
      spread([strong(racerNames(views)[index] ?? '', 'accent')], figures, width),
      ...Array.from({ length: cpus }, (_, cpu) => row(strong(cpus > 1 ? `CPU ${cpu}` : 'CPU'), cpuRow(each, cpu, own))),
      ...lanes.map((lane) => row(labelOf(lane.who), laneRow(each, lane, own))),
    ];
    return rows.length < rowsEach ? [...rows, []] : rows;
  });
  const lines = [row(span(''), [muted(axisOf(model, scale, width - LABEL_WIDTH))]), ...charts.flat()];
  const more = lines.length > height ? `+${lines.length - height} rows need a taller terminal` : undefined;
  return (
    <Panel frame={frame} title="Race" detail={[muted(showsJobs ? ganttLegend(model) : '')]} lines={lines} more={more} />
  );
}

/** The wait so far, and at the end the averages. */
function figuresOf(view: View): Line {
  const { totals, workloadIsDone, alive } = view.processes;
  const misses = workloadMisses(view);
  const aside = [
    misses?.replace(/ deadlines?/, '').replace('no ', 'none '),
    lockHeadline(view)?.startsWith('Deadlock') && 'deadlock',
  ];
  const notes = aside.flatMap((note) =>
    note ? [strong(`  ${note}`, note.startsWith('none') ? undefined : 'bad')] : [],
  );
  if (workloadIsDone) return [strong(workloadAverages(view, ['waiting', 'turnaround'])), ...notes];
  const waiting = [...alive.values()]
    .filter(({ who }) => who.job !== undefined)
    .map(({ times }) => metricsOf(times, view.tick + 1).waiting);
  return [
    span(
      `${totals.jobs} done, waited ${duration(
        view,
        waiting.reduce((sum, each) => sum + each, totals.waiting),
      )} in all`,
    ),
    ...notes,
  ];
}

function racerNames(views: readonly View[]): string[] {
  return views.map(({ scheduler }) => withoutDefaults(scheduler.policy.spec));
}

export function raceStory(race: Race, view: View): { why: string; changes: string[] } {
  const parting = race.partingSeenIn(view);
  if (!parting)
    return {
      why: view.timeline.ticks.length > 0 ? 'So far the schedules are the same.' : 'Nothing has run yet.',
      changes: [],
    };
  const doings = racerNames(race.viewsBeside(view)).map((name, index) => `${name} runs ${parting.doings[index]}`);
  return { why: `They first part at time ${duration(view, parting.time)}: ${doings.join(', ')}.`, changes: [] };
}
