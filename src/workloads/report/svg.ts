// The report for a slide: a chart, under a title and the figures that matter most.

import { drawSlide } from '../../charts/svg/slide.js';
import { METRICS } from '../../machine/process-times.js';
import { chartsOf } from '../chart.js';
import type { Run } from '../run.js';
import { twoPlaces, unitOf } from './table.js';

export function svgChart(runs: readonly Run[]): string {
  const only = runs.length === 1 ? runs[0] : undefined;
  const averages = only && `average ${METRICS.map((key) => `${key} ${twoPlaces(only.averages[key])}`).join(', ')}`;
  const facts = [
    averages ?? `time in ${unitOf(runs[0])}`,
    ...(only?.locking ? [`${only.protocol} locks`] : []),
    ...(only?.deadlocks.slice(0, 1).map(({ time }) => `deadlock at ${time}`) ?? []),
    ...new Set(runs.flatMap(({ best }) => (best ? `the ${best}est priority number wins` : []))),
  ];
  return drawSlide({
    title: only?.policy ?? `${runs.length} policies, one workload`,
    subtitle: facts.join('; '),
    runs: chartsOf(runs).map((chart, index) => ({ name: runs[index]?.policy ?? '', chart })),
  });
}
