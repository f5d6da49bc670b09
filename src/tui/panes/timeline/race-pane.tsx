// The Race pane compares policies on one workload. It draws the results and the chart of each on the same time axis.
import type { ReactNode } from 'react';
import { roundLabels } from '../../../charts/axis.js';
import { cpuLabels, labelled, labelWidthOf } from '../../../charts/cells/lanes.js';
import { axisRow } from '../../../charts/cells/rows.js';
import type { Landmark } from '../../../charts/chart.js';
import { metricsOf } from '../../../machine/process-times.js';
import { type Line, muted, type Span, span, spread, strong } from '../../../text/line.js';
import { type Frame, inside, Panel } from '../../draw/panel.js';
import type { View } from '../../history/view.js';
import type { Race } from '../../playback/race.js';
import { missCount, missesKnownFor } from '../../sentences/deadlines.js';
import { formatDuration, withoutDefaults, workloadAverages } from '../../sentences/describe.js';
import { deadlockIn, inheritanceWarning } from '../../sentences/waits-for.js';
import { useTimeAxis } from '../hooks.js';
import { axisNote, barIsBetter, drawGantt, frameFor, lanesFit } from './gantt.js';
import { chartOf, type ViewChart } from './view-chart.js';

interface Props {
  readonly frame: Frame;
  /** The view of the first policy. The race finds the others' views at the same time. */
  readonly view: View;
  readonly race: Race;
  readonly isOver: boolean;
}

/** Makes a chart for each policy. The time at which the schedules first differ is marked on the last chart. */
export function raceCharts(race: Race, view: View): ViewChart[] {
  const divergence = race.divergenceSeenIn(view);
  const marks: Landmark[] = divergence
    ? [{ kind: 'divergence', time: divergence.time, text: 'the schedules part' }]
    : [];
  return race.viewsAtTimeOf(view).map((each, index, all) => {
    const chart = chartOf(each);
    const landmarks = [...(index === all.length - 1 ? marks : []), ...chart.landmarks].sort((a, b) => a.time - b.time);
    return { ...chart, landmarks };
  });
}

export function RacePane({ race, view, frame, isOver }: Props): ReactNode {
  const timeAxis = useTimeAxis();
  const { width, height } = inside(frame);
  const views = race.viewsAtTimeOf(view);
  const charts = raceCharts(race, view);
  const cpus = Math.max(...charts.map((chart) => chart.cpus.length));
  // Each policy needs a title, an axis and its CPUs. When space is tight, the marks go and all share one axis.
  const spare = height - charts.length * (2 + cpus);
  const sharesAxis = spare < 0;
  const markedCharts = charts.filter(({ landmarks }) => landmarks.length > 0).length;
  const showsMarks = spare >= markedCharts;
  const rowsEach = 1 + cpus + Math.max(0, Math.floor((spare - (showsMarks ? markedCharts : 0)) / charts.length));
  const heights = charts.map(({ landmarks }) => rowsEach + Number(showsMarks && landmarks.length > 0));
  const hasLanes = cpus === 1 && charts.every((chart, index) => lanesFit(chart, heights[index] ?? 0));
  const labelWidth = Math.max(...charts.map((chart) => labelWidthOf(chart, cpuLabels(chart))));
  const shared = frameFor(charts, view, timeAxis, { width, height, labelWidth, isOver, hasLanes });
  const asBar = !sharesAxis && barIsBetter(charts, { ...shared, height: rowsEach });
  const drawn = charts.map((chart, index) =>
    drawGantt(
      showsMarks ? chart : { ...chart, landmarks: [] },
      { ...shared, height: heights[index] ?? 0 },
      sharesAxis ? { axis: [] } : {},
      asBar,
    ),
  );
  const ticksAUnit = charts[0]?.ticksAUnit ?? 1;
  const axis = labelled(span(''), labelWidth, axisRow(roundLabels(ticksAUnit, shared.viewport), width - labelWidth));
  const blocks = views.map((each, index) => {
    const caveat = inheritanceWarning(each) ? `  ignores ${each.locks.protocol}` : '';
    const title = spread([strong(racePolicyName(each), 'accent'), strong(caveat, 'warn')], resultsOf(each), width);
    const rows = drawn[index]?.lines ?? [];
    const blanks = sharesAxis ? 0 : (heights[index] ?? 0) - rows.length;
    return [title, ...rows, ...Array.from({ length: blanks }, (): Line => [])];
  });
  const legend = [...new Set(drawn.flatMap((each) => each.legend))].join('  ');
  const lines = [...(sharesAxis ? [axis] : []), ...blocks.flat()];
  return (
    <Panel
      frame={frame}
      title="Race"
      detail={legend ? [muted(legend)] : []}
      lines={lines}
      footnote={axisNote(shared, ticksAUnit, false)}
      more={lines.length > height ? `+${lines.length - height} rows need a taller terminal` : undefined}
    />
  );
}

/** Shows the total waiting time during the run, and the averages at its end. */
function resultsOf(view: View): Line {
  const { totals, workloadIsDone, alive } = view.processes;
  const misses = missCount(view);
  const notes: Span[] = [];
  if (misses) notes.push(strong(`  ${misses} missed`, 'bad'));
  if (misses === 0) notes.push(strong(`  none missed${workloadIsDone ? missesKnownFor(view) : ''}`));
  if (deadlockIn(view)) notes.push(strong('  deadlock', 'bad'));
  if (workloadIsDone) return [strong(workloadAverages(view, ['waiting', 'turnaround'])), ...notes];
  const waited = [...alive.values()]
    .filter(({ who }) => who.job !== undefined)
    .reduce((sum, { times }) => sum + metricsOf(times, view.tick + 1).waiting, totals.waiting);
  return [span(`${totals.jobs} done, waited ${formatDuration(view, waited)} in all`), ...notes];
}

export const racePolicyName = ({ scheduler }: View): string => withoutDefaults(scheduler.policy.spec);

export function explainRace(race: Race, view: View): { why: string; changes: string[] } {
  const divergence = race.divergenceSeenIn(view);
  if (view.lastTick.choices.length === 0) return { why: 'Nothing has run yet.', changes: [] };
  const exception = view.scheduler.policy.cpus > 1 ? ', except perhaps in which CPU a job got' : '';
  if (!divergence) return { why: `So far the schedules are the same${exception}.`, changes: [] };
  const choices = race
    .viewsAtTimeOf(view)
    .map((each, index) => `${racePolicyName(each)} runs ${divergence.running[index]}`);
  return {
    why: `They first part at time ${formatDuration(view, divergence.time)}: ${choices.join(', ')}.`,
    changes: [],
  };
}
