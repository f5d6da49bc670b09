// The Race pane compares several runs of one workload. It draws the results and the chart of each on the same time axis.
import type { ReactNode } from 'react';
import { roundLabels } from '../../../charts/axis.js';
import { cpuLabels, labelled, labelWidthOf } from '../../../charts/cells/lanes.js';
import { axisRow } from '../../../charts/cells/rows.js';
import type { Landmark } from '../../../charts/chart.js';
import { metricsOf } from '../../../machine/process-times.js';
import { clickable, type Line, muted, type Span, span, spread, strong, widthOf } from '../../../text/line.js';
import { machineSettings } from '../../bars/changed-settings.js';
import { type Frame, inside, Panel } from '../../draw/panel.js';
import type { View } from '../../history/view.js';
import type { Race } from '../../playback/race.js';
import { missCount, missesKnownFor } from '../../sentences/deadlines.js';
import { formatDuration, withoutDefaults, workloadAverages } from '../../sentences/describe.js';
import { deadlockIn, inheritanceWarning } from '../../sentences/waits-for.js';
import { useTimeAxis } from '../hooks.js';
import { axisNote, barIsBetter, drawGantt, frameFor, lanesFit } from './gantt.js';
import { shareRows } from './race-rows.js';
import { laneTarget } from './time-targets.js';
import { chartOf, type ViewChart } from './view-chart.js';

/** The columns that are kept for a run's results, so that the rows hold still when the run ends. */
const AVERAGES_COLUMNS = ' average waiting 10.00, turnaround 10.00'.length;
const MISSES_COLUMNS = '  none missed by 100'.length;

interface Props {
  readonly frame: Frame;
  /** The view of the first run. The race finds the others' views at the same time. */
  readonly view: View;
  readonly race: Race;
  readonly isOver: boolean;
}

/** Makes a chart for each run. The time at which the schedules first differ is marked on the last chart. */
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
  const charts = raceCharts(race, view);
  const headings = headingsOf(race, view, width);
  const { sharesAxis, showsMarks, heights, cpusShown } = shareRows(charts, height - headings.flat().length);
  const withMarks = charts.map(
    ({ landmarks }, index) => (heights[index] ?? 0) + Number(showsMarks && landmarks.length > 0),
  );
  const hasLanes = charts.every((chart, index) => chart.cpus.length === 1 && lanesFit(chart, withMarks[index] ?? 0));
  const labelWidth = Math.max(...charts.map((chart) => labelWidthOf(chart, cpuLabels(chart))));
  const shared = frameFor(charts, view, timeAxis, { width, height, labelWidth, isOver, hasLanes });
  const asBar = !sharesAxis && barIsBetter(charts, shared, heights);
  const drawn = charts.map((chart, index) =>
    drawGantt(
      showsMarks ? chart : { ...chart, landmarks: [] },
      { ...shared, height: withMarks[index] ?? 0 },
      sharesAxis ? { axis: [] } : {},
      asBar,
    ),
  );
  const ticksAUnit = charts[0]?.ticksAUnit ?? 1;
  const times = axisRow(roundLabels(ticksAUnit, shared.viewport), width - labelWidth);
  const axis = labelled(span(''), labelWidth, clickable(times, laneTarget(shared.viewport), width - labelWidth));
  const blocks = headings.map((heading, index) => {
    const rows = drawn[index]?.lines ?? [];
    const length = (sharesAxis ? cpusShown[index] : withMarks[index]) ?? 0;
    return [...heading, ...Array.from({ length }, (_, row): Line => rows[row] ?? [])];
  });
  const hiddenRows = charts.reduce((sum, { cpus }, index) => sum + cpus.length - (cpusShown[index] ?? 0), 0);
  const legend = [...new Set(drawn.flatMap((each) => each.legend))].join('  ');
  const lines = [...(sharesAxis ? [axis] : []), ...blocks.flat()];
  return (
    <Panel
      frame={frame}
      title="Race"
      detail={legend ? [muted(legend)] : []}
      lines={lines}
      footnote={axisNote(shared, ticksAUnit, false)}
      more={hiddenRows > 0 ? `+${hiddenRows} rows need a taller terminal` : undefined}
    />
  );
}

/** The title and the results of each run. They share a row, unless that would cut one of the titles short. */
function headingsOf(race: Race, view: View, width: number): Line[][] {
  const { titles } = race;
  const parts = race.viewsAtTimeOf(view).map((each, index) => {
    const caveat = inheritanceWarning(each) ? `  ignores ${each.locks.protocol}` : '';
    return { title: [strong(titles[index] ?? '', 'accent'), strong(caveat, 'warn')], results: resultsOf(each) };
  });
  const kept = AVERAGES_COLUMNS + (missCount(view) === undefined ? 0 : MISSES_COLUMNS);
  const shareARow = parts.every(({ title, results }) => widthOf(title) + Math.max(kept, widthOf(results) + 1) <= width);
  return parts.map(({ title, results }) =>
    shareARow ? [spread(title, results, width)] : [title, spread([], results, width)],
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

/** Names a run in full, as in `rm (2 CPUs)`, since a verdict holds only for that policy on that machine. */
export function racePolicyName(view: View): string {
  const policy = withoutDefaults(view.scheduler.policy.spec);
  const settings = machineSettings(view);
  return settings.length > 0 ? `${policy} (${settings.join(', ')})` : policy;
}

export function explainRace(race: Race, view: View): { why: string; changes: string[] } {
  const divergence = race.divergenceSeenIn(view);
  if (view.lastTick.choices.length === 0) return { why: 'Nothing has run yet.', changes: [] };
  const hasSeveralCpus = race.viewsAtTimeOf(view).some(({ scheduler }) => scheduler.policy.cpus > 1);
  const exception = hasSeveralCpus ? ', except perhaps in which CPU a job got' : '';
  if (!divergence) return { why: `So far the schedules are the same${exception}.`, changes: [] };
  const choices = race.titles.map((title, index) => `${title} runs ${divergence.running[index]}`);
  return {
    why: `They first part at time ${formatDuration(view, divergence.time)}: ${choices.join(', ')}.`,
    changes: [],
  };
}
