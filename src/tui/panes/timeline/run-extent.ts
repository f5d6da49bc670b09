// Measures a run for its time axis: how long the run will be, and at which scale to draw it.
import { gcd } from '../../../abi/time-scale.js';
import { type Chart, hasDeadlines, type Interval, type Landmark } from '../../../charts/chart.js';
import { columnsForNames, exactStep, type Scale, widestExactScale } from '../../../charts/scale.js';
import type { JobOutline } from '../../../events/events.js';
import type { ChartModels } from './view-chart.js';

/** With this many columns a tick, a live machine's CPU row can show a PID of two digits. */
const LIVE_COLUMNS = 3;
const MOST_COLUMNS_FOR_A_NAME = 4;

/** The interval is the part of the run that is known. */
export interface RunExtent extends Interval {
  /** A workload's expected length. It is undefined when there is no workload. */
  readonly length: number | undefined;
  /** The largest number of ticks that divides the time of every event. */
  readonly step: number;
  readonly landmarks: readonly Landmark[];
  readonly isOver: boolean;
  /** The scale to start with, for a chart so many columns wide. */
  defaultScale(width: number): Scale;
}

/** `charts` share the axis. Without `hasLanes`, only the names in the CPUs' rows tell who ran. */
export function extentOf(charts: readonly Chart[], view: ChartModels, isOver: boolean, hasLanes: boolean): RunExtent {
  const { workload } = view.processes;
  const start = Math.max(...charts.map((chart) => chart.start));
  const end = Math.max(...charts.map((chart) => chart.end));
  const landmarks = charts.flatMap((chart) => chart.landmarks).sort((a, b) => a.time - b.time);
  const forNames = Math.max(...charts.map(columnsForNames));
  const known = { start, end, landmarks, isOver };
  if (!workload) {
    const columns = hasLanes ? Math.min(LIVE_COLUMNS, forNames) : forNames;
    return { ...known, length: undefined, step: 1, defaultScale: () => ({ ticks: 1, columns }) };
  }
  const { outline, until } = workload;
  const planned = outline.reduce((step, { burst, lifetime }) => gcd(gcd(step, burst), lifetime), until ?? 0);
  const step = charts.reduce((sofar, chart) => exactStep(chart, sofar), planned);
  const fewestCpus = Math.min(view.scheduler.policy.cpus, ...charts.map(({ cpus }) => cpus.length));
  const length = isOver ? end : Math.max(end, until ?? expectedLength(outline, fewestCpus));
  const shortestBurst = outline.reduce((least, { burst }) => Math.min(least, burst || least), Infinity);
  const forMarks = charts.some(hasDeadlines) ? 2 : 1;
  const columnsAStep = (name: number, turn: number): number => Math.max(forMarks, Math.ceil((name * step) / turn));
  const least = hasLanes ? forMarks : columnsAStep(forNames, Math.min(shortestBurst, shortestTurn(charts)));
  const whenScrolling = Math.max(least, columnsAStep(Math.min(MOST_COLUMNS_FOR_A_NAME, forNames), shortestBurst));
  const defaultScale = (width: number): Scale => {
    const whole = widestExactScale(length, step, width);
    return (whole.columns * step) / whole.ticks >= least ? whole : { ticks: step, columns: whenScrolling };
  };
  return { ...known, length, step, defaultScale };
}

/** A turn that is still going on does not count. */
function shortestTurn(charts: readonly Chart[]): number {
  let shortest = Infinity;
  for (const { cpus, end: now } of charts) {
    for (const turns of cpus) {
      for (const { job, isSwitch, start, end } of turns)
        if (job && !isSwitch && end < now) shortest = Math.min(shortest, end - start);
    }
  }
  return shortest;
}

/** Estimates when the last job ends. On one CPU without I/O or switch costs, this is exact for any policy. */
function expectedLength(jobs: readonly JobOutline[], cpus: number): number {
  const busyUntil = Array.from({ length: cpus }, () => 0);
  for (const { arrival, burst } of jobs.toSorted((a, b) => a.arrival - b.arrival)) {
    const free = Math.min(...busyUntil);
    busyUntil[busyUntil.indexOf(free)] = Math.max(free, arrival) + burst;
  }
  return jobs.reduce((end, { arrival, lifetime }) => Math.max(end, arrival + lifetime), Math.max(...busyUntil));
}
