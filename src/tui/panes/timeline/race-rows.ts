// Shares the Race pane's rows among its charts, which may have different numbers of CPUs.
import type { Chart } from '../../../charts/chart.js';

export interface RaceRows {
  /** Whether one axis at the top stands for all the charts. */
  readonly sharesAxis: boolean;
  readonly showsMarks: boolean;
  /** The rows of each chart, counting its axis but not its title or its marks. */
  readonly heights: readonly number[];
  /** How many of each chart's CPUs there is room for. */
  readonly cpusShown: readonly number[];
}

const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);

/**
 * Each chart needs an axis and a row for each CPU, and the rest of the `height` is shared equally. When space is
 * tight the marks go first, then all share one axis, and then the charts with the most CPUs lose rows.
 */
export function shareRows(charts: readonly Chart[], height: number): RaceRows {
  const cpus = charts.map((chart) => chart.cpus.length);
  const spare = height - charts.length - sumOf(cpus);
  const markedCharts = charts.filter(({ landmarks }) => landmarks.length > 0).length;
  const showsMarks = spare >= markedCharts;
  const extra = Math.max(0, Math.floor((spare - (showsMarks ? markedCharts : 0)) / charts.length));
  const cpusShown = [...cpus];
  while (sumOf(cpusShown) > Math.max(0, height - 1)) {
    const most = Math.max(...cpusShown);
    cpusShown[cpusShown.lastIndexOf(most)] = most - 1;
  }
  return { sharesAxis: spare < 0, showsMarks, heights: cpus.map((count) => 1 + count + extra), cpusShown };
}
