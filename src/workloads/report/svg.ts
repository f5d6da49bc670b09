// Writes the SVG report for a slide: a chart under a title and the main figures, or the plot of a range.

import { joinWithAnd } from '../../abi/text.js';
import { drawPlotSlide } from '../../charts/svg/plot.js';
import { drawSlide } from '../../charts/svg/slide.js';
import { METRICS } from '../../machine/process-times.js';
import { chartsOf } from '../chart.js';
import type { Run } from '../run.js';
import { plotsOf } from './plots.js';
import { sharedPolicy, titleOf, twoPlaces, unitOf } from './table.js';
import { verdictOfRun } from './verdict.js';

export function svgChart(runs: readonly Run[]): string {
  const plots = plotsOf(runs);
  const settings = new Set(plots.map(({ xTitle }) => xTitle));
  if (plots.length > 0) return drawPlotSlide(`The effect of ${joinWithAnd([...settings])}`, plots);
  const single = runs.length === 1 ? runs[0] : undefined;
  const averages = single && `average ${METRICS.map((key) => `${key} ${twoPlaces(single.averages[key])}`).join(', ')}`;
  const verdict = single ? verdictOfRun(single) : verdictOnAll(runs);
  const facts = [
    ...(verdict ? [verdict] : []),
    // The line has no room for both a verdict and three averages.
    verdict && single
      ? `average waiting ${twoPlaces(single.averages.waiting)}`
      : (averages ?? `time in ${unitOf(runs[0])}`),
    ...(single?.lockSpans ? [`${single.protocol} locks`] : []),
    ...(single?.deadlocks.slice(0, 1).map(({ time }) => `deadlock at ${time}`) ?? []),
    ...new Set(runs.flatMap(({ best }) => (best ? `the ${best}est priority number wins` : []))),
  ];
  const titles = runs.map(titleOf);
  return drawSlide({
    title: single?.policy ?? sharedPolicy(runs) ?? `${runs.length} ${pluralOf(runs)}, one workload`,
    subtitle: facts.join('; '),
    runs: chartsOf(runs).map((chart, index) => ({ name: titles[index] ?? '', chart })),
  });
}

const pluralOf = (runs: readonly Run[]): string => (runs[0]?.title === undefined ? 'policies' : 'runs');

function verdictOnAll(runs: readonly Run[]): string | undefined {
  if (!runs[0]?.verdict) return undefined;
  const labels = [
    [true, 'schedulable'],
    [false, 'not schedulable'],
    [undefined, 'unproved'],
  ] as const;
  const groups = labels.flatMap(([answer, label]) => {
    const names = runs.filter(({ verdict }) => verdict?.isSchedulable === answer).map(titleOf);
    if (names.length === 0) return [];
    return `${label} under ${names.length > 1 && names.join().length > 20 ? `${names.length} ${pluralOf(runs)}` : names.join(', ')}`;
  });
  return groups.join('; ');
}
