// Draws the answer in the editor: for each policy its averages, with the previous ones beside them, and its whole schedule.

import { inUnits } from '../../abi/time-scale.js';
import { barLines } from '../../charts/cells/bar-rows.js';
import { cpuLabels, drawLanes, labelled, labelWidthOf } from '../../charts/cells/lanes.js';
import type { Chart } from '../../charts/chart.js';
import { exactStep, scaleToFit } from '../../charts/scale.js';
import type { Metrics } from '../../machine/process-times.js';
import { joinLines, type Line, muted, type Size, span, spread, strong, widthOf } from '../../text/line.js';
import { textWidth } from '../../text/width.js';
import { chartsOf } from '../../workloads/chart.js';
import type { Solution } from '../../workloads/editing/solve.js';
import { twoPlaces } from '../../workloads/report/table.js';
import { verdictOfRun } from '../../workloads/report/verdict.js';
import type { Run } from '../../workloads/run.js';
import { barsOf, isPlain } from '../panes/timeline/gantt.js';

/** The lanes of more jobs than this are never drawn. */
const MOST_LANES = 30;

interface Drawn {
  readonly charts: readonly Chart[];
  /** The lines of the charts, by the size that they were drawn for. A long run takes too long to draw in every frame. */
  readonly bySize: Map<string, Line[][]>;
}

const drawnSolutions = new WeakMap<Solution, Drawn>();

function chartLines(solution: Solution, width: number, rowsEach: number): Line[][] {
  const drawn = drawnSolutions.get(solution) ?? {
    charts: chartsOf(solution.runs),
    bySize: new Map<string, Line[][]>(),
  };
  drawnSolutions.set(solution, drawn);
  const key = `${width} ${rowsEach}`;
  const length = Math.max(...drawn.charts.map(({ end }) => end));
  const lines =
    drawn.bySize.get(key) ?? drawn.charts.map((chart) => drawChart(chart, length, { width, height: rowsEach }));
  drawn.bySize.set(key, lines);
  return lines;
}

/** The bar if all of it fits, and the lanes if they fit too. Otherwise the whole run is squeezed into rows that are to scale. */
function drawChart(chart: Chart, length: number, { width, height }: Size): Line[] {
  const cpus = cpuLabels(chart);
  const labelWidth = 1 + textWidth(cpus[0] ?? '');
  const bars = barsOf(chart, width - labelWidth, Math.floor(height / (2 * cpus.length)));
  const bar = bars.flatMap((rows, cpu) =>
    rows
      .flatMap(barLines)
      .map((line, index) => labelled(strong(index === 0 ? (cpus[cpu] ?? '') : ''), labelWidth, line)),
  );
  const barFits = bar.length > 0 && bar.length <= height;
  const free = height - (barFits ? bar.length : cpus.length) - 1 - Number(chart.landmarks.length > 0);
  const jobs = chart.jobs.length <= Math.min(free, MOST_LANES) ? chart.jobs : [];
  if (barFits && jobs.length === 0) return bar;
  if (!barFits && height <= cpus.length) return [[muted('The chart needs a taller terminal.')]].slice(0, height);
  const laneLabelWidth = jobs.length > 0 ? labelWidthOf(chart, cpus) : labelWidth;
  const room = Math.max(1, width - laneLabelWidth - inUnits(length, chart.ticksAUnit).length);
  const step = exactStep(chart, chart.end);
  const viewport = { ...scaleToFit(length, step, room), first: 0, width: room };
  const choice = {
    cpus: barFits ? [] : cpus,
    jobs,
    locks: chart.locks.slice(0, jobs.length > 0 ? free - jobs.length : 0),
  };
  const { lines } = drawLanes(chart, choice, { viewport, step, labelWidth: laneLabelWidth, width });
  return [...(barFits ? bar : []), ...lines].slice(0, height);
}

/** The rows that the titles and bars need, and those that the lanes would fill as well. */
export function scheduleNeeds(solution: Solution, width: number): { least: number; bars: number; all: number } {
  const { runs } = solution;
  const most = (lengths: number[]): number => runs.length * (1 + Math.max(...lengths));
  const all = most(chartLines(solution, width, 60).map(({ length }) => length));
  const charts = drawnSolutions.get(solution)?.charts ?? [];
  const forBar = (chart: Chart): number => barsOf(chart, width - 6, 1).reduce((sum, rows) => sum + 2 * rows.length, 0);
  const forLanes = (chart: Chart): number => 2 + chart.cpus.length + chart.jobs.length;
  const needed = charts.map((chart) =>
    isPlain(chart) ? forBar(chart) : Math.min(forBar(chart) || Infinity, forLanes(chart)),
  );
  const least = most(charts.map(({ cpus }) => 1 + cpus.length));
  return { least, bars: Math.max(least, Math.min(all, most(needed))), all };
}

export function drawSchedules(solution: Solution, previous: Solution | undefined, { width, height }: Size): Line[] {
  const { runs, contenders } = solution;
  const charts = chartLines(solution, width, Math.floor(height / runs.length) - 1);
  return runs.flatMap((run, index) => {
    const title = [strong(contenders[index]?.title ?? run.policy, 'accent')];
    const figures = figuresOf(run, previous?.runs[index], width - widthOf(title) - 2);
    return [spread(title, figures, width), ...(charts[index] ?? [])];
  });
}

/** What went wrong, and then as many averages as fit. */
function figuresOf(run: Run, before: Run | undefined, room: number): Line {
  const average = (key: keyof Metrics): Line => {
    const [now, was] = [twoPlaces(run.averages[key]), before && twoPlaces(before.averages[key])];
    return [span(`${key} `), strong(now), ...(was && was !== now ? [muted(` (was ${was})`)] : [])];
  };
  const [deadlock] = run.deadlocks;
  const verdict = verdictOfRun(run);
  const items = [
    ...(deadlock ? [[strong(`deadlock at ${deadlock.time}`, 'bad')]] : []),
    ...(!deadlock && run.stuck.length > 0 ? [[strong('jobs wait for ever', 'bad')]] : []),
    ...(verdict ? [[strong(verdict, run.verdict?.isSchedulable ? 'good' : 'bad')]] : []),
    average('waiting'),
    average('turnaround'),
    average('response'),
  ];
  while (items.length > 1 && widthOf(joinLines(items)) > room) items.pop();
  return joinLines(items);
}
