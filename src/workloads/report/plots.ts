// Plots the averages of the runs of a range against the setting's values, in text and for a slide.

import { printable } from '../../abi/text.js';
import { drawPlot } from '../../charts/cells/plot.js';
import type { Plot } from '../../charts/plot.js';
import { METRICS } from '../../machine/process-times.js';
import type { Line } from '../../text/line.js';
import type { RangePoint } from '../choose-policies.js';
import type { Run } from '../run.js';
import { allJobsCanEnd, leavesJobsOut, titleOf, unitOf } from './table.js';

/** There are no more colours than this, so further policies go into another plot. */
const MOST_SERIES = 7;
const PLOT_HEIGHT = 18;
const NARROWEST_PLOT = 38;

interface CaptionedPlot extends Plot {
  readonly caption: string;
}

/** A policy's run for each value of a range. */
interface Row {
  readonly name: string;
  readonly runs: readonly (Run | undefined)[];
}

const rangeKey = ({ setting, values }: RangePoint): string => `${setting}=${values}`;

/** A range with one policy gets a plot of its three averages. With several, their turnarounds are plotted together. */
export function plotsOf(runs: readonly Run[]): CaptionedPlot[] {
  const ranges = new Map(runs.flatMap(({ point }) => (point ? [[rangeKey(point), point]] : [])));
  const unit = unitOf(runs[0]);
  const caveat = runs.filter(allJobsCanEnd).some(leavesJobsOut) ? ', of complete jobs only' : '';
  return [...ranges.values()].flatMap((range) => {
    const axis = { xTitle: range.setting, xs: range.values };
    const rows = rowsOf(range, runs);
    const [first] = rows;
    if (first && rows.length === 1) {
      const series = METRICS.map((metric) => ({ name: metric, values: averagesOf(first, metric) }));
      return { ...axis, series, caption: `Average times in ${unit} under ${first.name}${caveat}` };
    }
    return Array.from({ length: Math.ceil(rows.length / MOST_SERIES) }, (_, page) => ({
      ...axis,
      series: rows
        .slice(page * MOST_SERIES, (page + 1) * MOST_SERIES)
        .map((row) => ({ name: row.name, values: averagesOf(row, 'turnaround') })),
      caption: `Average turnaround in ${unit}${caveat}`,
    }));
  });
}

/** A run that has no range of its own is the same at every value. */
function rowsOf(range: RangePoint, runs: readonly Run[]): Row[] {
  const inRange = runs.filter(({ point }) => point && rangeKey(point) === rangeKey(range));
  const varying = [...new Set(inRange.map(({ point }) => point?.series))].map((series = '') => ({
    name: printable(series),
    runs: range.values.map((_, index) =>
      inRange.find(({ point }) => point?.series === series && point.index === index),
    ),
  }));
  const constant = runs
    .filter(({ point }) => !point)
    .map((run) => ({ name: titleOf(run), runs: range.values.map(() => run) }));
  return [...varying, ...constant];
}

/** A run in which jobs wait for ever is not plotted, since its averages leave those jobs out. */
const averagesOf = ({ runs }: Row, metric: (typeof METRICS)[number]): number[] =>
  runs.map((run) => (run && allJobsCanEnd(run) ? run.averages[metric] : Number.NaN));

export const plotLines = (runs: readonly Run[], width: number): Line[] =>
  plotsOf(runs).flatMap((plot) => [
    [],
    [{ text: plot.caption }],
    ...drawPlot(plot, { width: Math.max(NARROWEST_PLOT, width), height: PLOT_HEIGHT }),
  ]);
